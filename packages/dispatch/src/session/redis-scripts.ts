// A session is one hash. Its field `version` names the format and keeps an emptied session alive; each entry is a
// field that starts with a dot. A hash of another version counts as no session.
//
// The scripts are short and are sent whole each time, so nothing depends on a script cache that a restart empties.

export const ENTRY_PREFIX = '.';

/** KEYS: the session. ARGV: its lifetime in seconds. */
export const LOAD = `
if redis.call('HGET', KEYS[1], 'version') ~= '1' then return {} end
redis.call('EXPIRE', KEYS[1], ARGV[1])
return redis.call('HGETALL', KEYS[1])`;

/** What a write answers when its deadline has passed. Otherwise it answers 1, or 0 if there was nothing to change. */
export const TOO_LATE = -1;

const REFUSE_IF_LATE = `
local now = redis.call('TIME')
if now[1] * 1000 + now[2] / 1000 > tonumber(ARGV[1]) then return ${TOO_LATE} end`;

/**
 * KEYS: the session, and its new key if it moves. ARGV: the deadline in milliseconds on Redis's clock, the operation,
 * the lifetime in seconds, then pairs of a field and either "=" with its text or "" to remove it.
 */
export const WRITE = `${REFUSE_IF_LATE}
local key = KEYS[1]
if ARGV[2] == 'destroy' then return redis.call('DEL', key) end
if ARGV[2] == 'update' and redis.call('HGET', key, 'version') ~= '1' then return 0 end
redis.call('HSET', key, 'version', '1')
redis.call('EXPIRE', key, ARGV[3])
if KEYS[2] then redis.call('RENAME', key, KEYS[2]) key = KEYS[2] end
for i = 4, #ARGV, 2 do
  if ARGV[i + 1] == '' then redis.call('HDEL', key, ARGV[i])
  else redis.call('HSET', key, ARGV[i], string.sub(ARGV[i + 1], 2)) end
end
return 1`;

/**
 * For `@Once`. KEYS: the entry, and the sorted set of the entries that may be evicted. ARGV: the deadline, the expected
 * text, the new text (each "" for none), "pinned" or "", the lifetime in seconds, and the most entries.
 */
export const SWAP = `${REFUSE_IF_LATE}
if (redis.call('GET', KEYS[1]) or '') ~= ARGV[2] then return 0 end
if ARGV[3] == '' then redis.call('DEL', KEYS[1]) else redis.call('SET', KEYS[1], ARGV[3], 'EX', ARGV[5]) end
if ARGV[3] == '' or ARGV[4] ~= '' then redis.call('ZREM', KEYS[2], KEYS[1]) return 1 end
redis.call('ZADD', KEYS[2], now[1], KEYS[1])
redis.call('EXPIRE', KEYS[2], ARGV[5])
if redis.call('ZCARD', KEYS[2]) > tonumber(ARGV[6]) then redis.call('DEL', redis.call('ZPOPMIN', KEYS[2])[1]) end
return 1`;
