-- Drives wrk as many logged-in visitors in turn. Its argument is a file with a line for each: path, cookie and, to
-- save, the form's body, divided by tabs. A save is the post and the page that its redirect leads to.
local visitors, byPath, redirects, turn = {}, {}, {}, 0
completed, wrong = 0, 0

local function get(path, visitor)
  return wrk.format("GET", path, { Cookie = visitor.cookie, Accept = "text/html" })
end

function init(args)
  for line in io.lines(args[1]) do
    local path, cookie, body = line:match("([^\t]*)\t([^\t]*)\t(.*)")
    local visitor = { cookie = cookie }
    saving = body ~= ""
    visitor.request = saving and wrk.format("POST", path, {
      Cookie = cookie,
      Accept = "text/html",
      ["Content-Type"] = "application/x-www-form-urlencoded",
      ["Sec-Fetch-Site"] = "same-origin",
    }, body) or get(path, visitor)
    table.insert(visitors, visitor)
    byPath[path] = visitor
  end
end

function request()
  local location = table.remove(redirects)
  if location then return get(location, byPath[location:match("[^?]*")]) end
  turn = turn % #visitors + 1
  return visitors[turn].request
end

function response(status, headers, body)
  if saving and status == 303 then
    table.insert(redirects, headers.location)
  elseif status == 200 and body:find(saving and "The order was saved." or "</form>", 1, true) then
    completed = completed + 1
  else
    wrong = wrong + 1
  end
end

local worker
function setup(thread) worker = thread end

function done(summary)
  print(("Completed/sec: %f\nWrong answers: %d"):format(worker:get("completed") / summary.duration * 1e6, worker:get("wrong")))
end
