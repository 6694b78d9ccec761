import type { RawHtml } from './node.js';

/** Makes every attribute optional, and lets it be `undefined` under `exactOptionalPropertyTypes` too. */
export type Optional<Attributes> = { [Name in keyof Attributes]?: Attributes[Name] | undefined };

/** A number, or its text. */
export type Numeric = number | string;

/** A URL as text, a `URL`, a `UrlBuilder`, or `raw()` text. */
export type UrlValue = string | URL | { getAnchor(): unknown; toString(): string } | RawHtml;

/** Offers the usual values of an attribute without refusing others. */
export type Suggested<Values extends string> = Values | (string & Record<never, never>);

/** An attribute that is spelt out as `"true"` or `"false"`, rather than present or absent. */
type TrueOrFalse = boolean | 'true' | 'false';

// prettier-ignore
type EventName =
  | 'abort' | `animation${'cancel' | 'end' | 'iteration' | 'start'}` | 'auxclick' | 'beforeinput' | 'beforematch'
  | 'beforetoggle' | 'blur' | 'cancel' | 'canplay' | 'canplaythrough' | 'change' | 'click' | 'close' | 'command'
  | 'contextlost' | 'contextmenu' | 'contextrestored' | 'copy' | 'cuechange' | 'cut' | 'dblclick'
  | `drag${'' | 'end' | 'enter' | 'leave' | 'over' | 'start'}` | 'drop' | 'durationchange' | 'emptied' | 'ended'
  | 'error' | 'focus' | 'formdata' | `fullscreen${'change' | 'error'}` | `${'got' | 'lost'}pointercapture` | 'input'
  | 'invalid' | `key${'down' | 'press' | 'up'}` | 'load' | 'loadeddata' | 'loadedmetadata' | 'loadstart'
  | `${'mouse' | 'pointer'}${'down' | 'enter' | 'leave' | 'move' | 'out' | 'over' | 'up'}` | 'paste' | 'pause' | 'play'
  | 'playing' | 'pointercancel' | 'progress' | 'ratechange' | 'reset' | 'resize' | 'scroll' | 'scrollend'
  | 'securitypolicyviolation' | 'seeked' | 'seeking' | 'select' | 'selectionchange' | 'selectstart' | 'slotchange'
  | 'stalled' | 'submit' | 'suspend' | 'timeupdate' | 'toggle' | `touch${'cancel' | 'end' | 'move' | 'start'}`
  | `transition${'cancel' | 'end' | 'run' | 'start'}` | 'volumechange' | 'waiting' | 'wheel';

// prettier-ignore
type WindowEventName =
  | 'afterprint' | 'beforeprint' | 'beforeunload' | 'hashchange' | 'languagechange' | 'message' | 'messageerror'
  | 'offline' | 'online' | `page${'hide' | 'reveal' | 'show' | 'swap'}` | 'popstate' | 'rejectionhandled' | 'storage'
  | 'unhandledrejection' | 'unload';

/** Escaping does not make text safe as a script, so a handler must be marked with `raw()`. */
type Handlers<Name extends string> = Record<`on${Name}`, RawHtml>;

/** The handlers that `<body>` takes for the window. */
export type WindowHandlers = Handlers<WindowEventName>;

// prettier-ignore
type Role =
  | 'alert' | 'alertdialog' | 'application' | 'article' | 'banner' | 'blockquote' | 'button' | 'caption' | 'cell'
  | 'checkbox' | 'code' | 'columnheader' | 'combobox' | 'complementary' | 'contentinfo' | 'definition' | 'deletion'
  | 'dialog' | 'document' | 'emphasis' | 'feed' | 'figure' | 'form' | 'generic' | 'grid' | 'gridcell' | 'group'
  | 'heading' | 'image' | 'img' | 'insertion' | 'link' | 'list' | 'listbox' | 'listitem' | 'log' | 'main' | 'mark'
  | 'marquee' | 'math' | 'menu' | 'menubar' | 'menuitem' | 'menuitemcheckbox' | 'menuitemradio' | 'meter'
  | 'navigation' | 'none' | 'note' | 'option' | 'paragraph' | 'presentation' | 'progressbar' | 'radio' | 'radiogroup'
  | 'region' | 'row' | 'rowgroup' | 'rowheader' | 'scrollbar' | 'search' | 'searchbox' | 'separator' | 'slider'
  | 'spinbutton' | 'status' | 'strong' | 'subscript' | 'superscript' | 'switch' | 'tab' | 'table' | 'tablist'
  | 'tabpanel' | 'term' | 'textbox' | 'time' | 'timer' | 'toolbar' | 'tooltip' | 'tree' | 'treegrid' | 'treeitem'
  | `doc-${string}` | `graphics-${string}`;

/** The attributes of every element. */
export interface GlobalAttributes extends Handlers<EventName> {
  [name: `aria-${string}` | `data-${string}`]: string | number | boolean;
  accesskey: string;
  autocapitalize: 'off' | 'none' | 'on' | 'sentences' | 'words' | 'characters';
  autocorrect: 'on' | 'off';
  autofocus: boolean;
  class: string;
  contenteditable: TrueOrFalse | 'plaintext-only';
  dir: 'ltr' | 'rtl' | 'auto';
  draggable: TrueOrFalse;
  enterkeyhint: 'enter' | 'done' | 'go' | 'next' | 'previous' | 'search' | 'send';
  exportparts: string;
  hidden: boolean | 'until-found';
  id: string;
  inert: boolean;
  inputmode: 'none' | 'text' | 'decimal' | 'numeric' | 'tel' | 'search' | 'email' | 'url';
  is: string;
  itemid: string;
  itemprop: string;
  itemref: string;
  itemscope: boolean;
  itemtype: string;
  lang: string;
  nonce: string;
  part: string;
  popover: boolean | 'auto' | 'hint' | 'manual';
  role: Role;
  slot: string;
  spellcheck: TrueOrFalse;
  style: string;
  tabindex: Numeric;
  title: string;
  translate: 'yes' | 'no';
  writingsuggestions: 'true' | 'false';
}
