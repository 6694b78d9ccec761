const BASE_FOLDERS = ['web', 'www', 'stripes', 'action'];
const SUFFIXES = ['Bean', 'Action'];

/** Gives a URL to each bean that has no `@UrlBinding`. Pass a subclass's instance as `actionResolver` to change the rule. */
export class NameBasedActionResolver {
  /**
   * The pattern for a bean's dotted name, which is its folders below the scanned one and its class name. All up to a
   * folder called web, www, stripes or action is dropped, and so are the endings Bean and Action.
   *
   * @example getUrlBinding('admin.UserListActionBean') // '/admin/UserList.action'
   */
  getUrlBinding(name: string): string {
    let folders = name.split('.');
    const className = folders.pop()!;
    for (const base of BASE_FOLDERS) folders = folders.slice(folders.indexOf(base) + 1);
    const short = SUFFIXES.reduce(
      (rest, suffix) => (rest.endsWith(suffix) ? rest.slice(0, -suffix.length) : rest),
      className,
    );
    return `/${[...folders, short || className].join('/').replace(/[{}\\:?#]/g, '\\$&')}.action`;
  }
}
