// An ESLint rule that keeps out what only works by accident of one Node or V8 version.

const UNDOCUMENTED = '/^(finished|chunkedEncoding|destroySoon|assignSocket|outputData|outputSize)$/';

const REFUSED = {
  'MemberExpression[property.name=/^_[a-z]/], MemberExpression[property.value=/^_[a-z]/]': 'a private member',
  'ObjectPattern > Property[key.name=/^_[a-z]/]': 'a private member',
  [`MemberExpression[property.name=${UNDOCUMENTED}], ObjectPattern > Property[key.name=${UNDOCUMENTED}]`]:
    'an undocumented or deprecated member',
  'Identifier[name="executionAsyncResource"]': "Node's internal async resources",
  'CallExpression[callee.property.name=/^(postMessage|transfer)$/], CallExpression[callee.name="structuredClone"][arguments.length=2]':
    'a transfer, which detaches a buffer that others may hold',
  'AssignmentExpression[right.type=/Function/]:matches([left.object.name=/^(server|socket|request)$/], [left.object.property.name=/^(server|socket|request)$/])':
    "a replacement for one of Node's methods",
};

export const publicApi = {
  meta: { type: 'problem' },
  create: (context) =>
    Object.fromEntries(
      Object.entries(REFUSED).map(([selector, what]) => [
        selector,
        (node) => context.report({ node, message: `This uses ${what}. Keep to Node's public API.` }),
      ]),
    ),
};
