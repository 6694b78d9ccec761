import { withContainers } from '../../binding/property-name.js';

interface Entry {
  readonly name: string;
  id: string;
  claimed: boolean;
}

/** The ids of one form's controls, which are unique in their page. */
export class ControlIds {
  private readonly byName = new Map<string, Entry>();
  /** A label and its control ask one after the other. */
  private latest: Entry | undefined = undefined;
  /** The ids of the page's earlier forms. */
  private readonly taken: Set<string> | undefined;
  private readonly formNumber: number;

  constructor(
    private readonly formId: string | undefined,
    previous: ControlIds | undefined,
  ) {
    this.formNumber = (previous?.formNumber ?? 0) + 1;
    this.taken = previous && (previous.taken ?? new Set());
    for (const { id } of previous?.byName.values() ?? []) this.taken!.add(id);
  }

  /** The id that the first control of a name has, or will have unless it is given its own. */
  of(name: string): string {
    return this.entryOf(name).id;
  }

  /** The same, unless a control has taken it. */
  unclaimed(name: string): string | undefined {
    const { id, claimed } = this.entryOf(name);
    return claimed ? undefined : id;
  }

  /** The id of each control by its name, and by the name of each list, row or object that it is the first control of. */
  targets(): Map<string, string> {
    const targets = new Map<string, string>();
    for (const [name, { id, claimed }] of this.byName) {
      for (const container of claimed ? withContainers([name]) : [])
        if (container === name || !targets.has(container)) targets.set(container, id);
    }
    return targets;
  }

  /** Gives the id to a name's first control, and undefined to the others. */
  claim(name: string, own?: string): string | undefined {
    const entry = this.entryOf(name);
    if (entry.claimed) return undefined;
    entry.claimed = true;
    return (entry.id = own ?? entry.id);
  }

  private entryOf(name: string): Entry {
    if (this.latest?.name === name) return this.latest;
    let entry = this.byName.get(name);
    if (!entry) {
      const id = this.formId === undefined ? toId(name) : `${this.formId}-${toId(name)}`;
      this.byName.set(
        name,
        (entry = { name, id: this.taken?.has(id) ? `${id}-${this.formNumber}` : id, claimed: false }),
      );
    }
    return (this.latest = entry);
  }
}

export function errorId(name: string): string {
  return `${toId(name)}-error`;
}

function toId(name: string): string {
  // An id cannot hold white space, and a map's key can.
  return name.includes("'") ? name.replace(/[\s%]/g, encodeURIComponent) : name;
}
