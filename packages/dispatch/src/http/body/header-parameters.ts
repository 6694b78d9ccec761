// Browsers send a backslash as it is (`filename="C:\docs\"`), so it cannot be trusted to escape a quote.
// A quoted value ends at the first quote that also ends the parameter.
const PARAMETER = /;[ \t]*(?:([^ \t=;]+)[ \t]*(?:=[ \t]*(?:"(.*?)"[ \t]*|(?![" \t])([^;]*)))?)?(?=;|$)/sy;

export interface ParameterizedHeader {
  /** What precedes the parameters, in lower case. */
  value: string;
  /** By lower-case name. */
  parameters: Map<string, string>;
}

/** Reads a Content-Type or Content-Disposition. Gives `undefined` if a parameter is malformed or contradicts another. */
export function parseHeader(header: string): ParameterizedHeader | undefined {
  const value = header.split(';', 1)[0]!;
  const parameters = new Map<string, string>();
  for (let position = value.length; position < header.length; position = PARAMETER.lastIndex) {
    PARAMETER.lastIndex = position;
    const match = PARAMETER.exec(header);
    if (!match) return undefined;
    const name = match[1]?.toLowerCase();
    const text = match[2]?.replaceAll('\\"', '"') ?? match[3]?.trim();
    if (name === undefined || text === undefined) continue;
    if ((parameters.get(name) ?? text) !== text) return undefined;
    parameters.set(name, text);
  }
  return { value: value.trim().toLowerCase(), parameters };
}
