import type { Numeric, Suggested, UrlValue, WindowHandlers } from './attributes.js';
import type { RawHtml } from './node.js';

type Target = Suggested<'_self' | '_blank' | '_parent' | '_top'>;
type Method = 'get' | 'post' | 'dialog';
type Encoding = 'application/x-www-form-urlencoded' | 'multipart/form-data' | 'text/plain';
type Loading = 'eager' | 'lazy';
type CrossOrigin = boolean | '' | 'anonymous' | 'use-credentials';

// prettier-ignore
type ReferrerPolicy =
  | '' | 'no-referrer' | 'no-referrer-when-downgrade' | 'origin' | 'origin-when-cross-origin' | 'same-origin'
  | 'strict-origin' | 'strict-origin-when-cross-origin' | 'unsafe-url';

// prettier-ignore
type InputType =
  | 'button' | 'checkbox' | 'color' | 'date' | 'datetime-local' | 'email' | 'file' | 'hidden' | 'image' | 'month'
  | 'number' | 'password' | 'radio' | 'range' | 'reset' | 'search' | 'submit' | 'tel' | 'text' | 'time' | 'url' | 'week';

// prettier-ignore
type Destination =
  | 'audio' | 'audioworklet' | 'document' | 'embed' | 'fetch' | 'font' | 'image' | 'json' | 'object' | 'paintworklet'
  | 'script' | 'serviceworker' | 'sharedworker' | 'style' | 'track' | 'video' | 'worker';

type Texts<Name extends string> = Record<Name, string>;
type Flags<Name extends string> = Record<Name, boolean>;
type Numbers<Name extends string> = Record<Name, Numeric>;
type Urls<Name extends string> = Record<Name, UrlValue>;

type Size = Numbers<'width' | 'height'>;
type Edit = Urls<'cite'> & Texts<'datetime'>;
type Cell = Numbers<'colspan' | 'rowspan'> & Texts<'headers'>;
type Control = Texts<'form' | 'name'> & Flags<'disabled'>;
type Choice = Control & Texts<'autocomplete'> & Flags<'required'>;
type TextEntry = Choice & Texts<'dirname' | 'placeholder'> & Numbers<'maxlength' | 'minlength'> & Flags<'readonly'>;

interface Hyperlink extends Urls<'href' | 'ping'>, Texts<'rel'> {
  download: boolean | string;
  referrerpolicy: ReferrerPolicy;
  target: Target;
}

interface Fetched {
  crossorigin: CrossOrigin;
  fetchpriority: 'high' | 'low' | 'auto';
  referrerpolicy: ReferrerPolicy;
}

interface Media extends Urls<'src'>, Flags<'autoplay' | 'controls' | 'disableremoteplayback' | 'loop' | 'muted'> {
  controlslist: string;
  crossorigin: CrossOrigin;
  preload: '' | 'none' | 'metadata' | 'auto';
}

interface Submitter extends Urls<'formaction'>, Flags<'formnovalidate'>, Texts<'popovertarget'> {
  formenctype: Encoding;
  formmethod: Method;
  formtarget: Target;
  popovertargetaction: 'toggle' | 'show' | 'hide';
  value: Numeric;
}

interface Button extends Control, Submitter, Texts<'commandfor'> {
  command: `${'toggle' | 'show' | 'hide'}-popover` | 'show-modal' | 'close' | 'request-close' | `--${string}`;
  type: 'submit' | 'reset' | 'button';
}

interface Form extends Urls<'action'>, Texts<'accept-charset' | 'name' | 'rel'>, Flags<'novalidate'> {
  autocomplete: 'on' | 'off';
  enctype: Encoding;
  method: Method;
  target: Target;
}

interface Frame extends Size, Urls<'src'>, Texts<'allow' | 'name' | 'sandbox'>, Flags<'allowfullscreen'> {
  loading: Loading;
  referrerpolicy: ReferrerPolicy;
  /** The browser unescapes this and runs it as a page, so it must be marked with `raw()`. */
  srcdoc: RawHtml;
}

interface Image extends Fetched, Size, Urls<'src'>, Texts<'alt' | 'sizes' | 'srcset' | 'usemap'>, Flags<'ismap'> {
  decoding: 'sync' | 'async' | 'auto';
  loading: Loading;
}

interface Input
  extends
    TextEntry,
    Submitter,
    Size,
    Urls<'src'>,
    Texts<'accept' | 'alt' | 'list' | 'pattern'>,
    Numbers<'max' | 'min' | 'size' | 'step'>,
    Flags<'alpha' | 'checked' | 'multiple'> {
  capture: boolean | 'user' | 'environment';
  colorspace: 'limited-srgb' | 'display-p3';
  type: InputType;
}

interface Link
  extends
    Fetched,
    Urls<'href'>,
    Flags<'disabled'>,
    Texts<'color' | 'hreflang' | 'imagesizes' | 'imagesrcset' | 'integrity' | 'media' | 'rel' | 'sizes' | 'type'> {
  as: Destination;
  blocking: 'render';
}

interface Meta extends Texts<'charset' | 'content' | 'media' | 'name' | 'property'> {
  'http-equiv': Suggested<'content-security-policy' | 'content-type' | 'default-style' | 'refresh'>;
}

interface Script extends Fetched, Urls<'src'>, Texts<'integrity'>, Flags<'async' | 'defer' | 'nomodule'> {
  blocking: 'render';
  type: Suggested<'module' | 'importmap' | 'speculationrules'>;
}

interface Template extends Flags<`shadowroot${'clonable' | 'customelementregistry' | 'delegatesfocus' | 'serializable'}`> {
  shadowrootmode: 'open' | 'closed';
}

interface Track extends Urls<'src'>, Texts<'label' | 'srclang'>, Flags<'default'> {
  kind: 'subtitles' | 'captions' | 'descriptions' | 'chapters' | 'metadata';
}

/** The HTML elements that have attributes beside the global ones. */
export interface AttributesByTag {
  a: Hyperlink & Texts<'hreflang' | 'type'>;
  area: Hyperlink & Texts<'alt' | 'coords'> & { shape: 'rect' | 'circle' | 'poly' | 'default' };
  audio: Media;
  base: Urls<'href'> & { target: Target };
  blockquote: Urls<'cite'>;
  body: WindowHandlers;
  button: Button;
  canvas: Size;
  col: Numbers<'span'>;
  colgroup: Numbers<'span'>;
  data: Numbers<'value'>;
  del: Edit;
  details: Texts<'name'> & Flags<'open'>;
  dialog: Flags<'open'> & { closedby: 'any' | 'closerequest' | 'none' };
  embed: Size & Urls<'src'> & Texts<'type'>;
  fieldset: Control;
  form: Form;
  html: Texts<'xmlns'>;
  iframe: Frame;
  img: Image;
  input: Input;
  ins: Edit;
  label: Texts<'for'>;
  li: Numbers<'value'>;
  link: Link;
  map: Texts<'name'>;
  meta: Meta;
  meter: Numbers<'high' | 'low' | 'max' | 'min' | 'optimum' | 'value'>;
  object: Size & Urls<'data'> & Texts<'form' | 'name' | 'type'>;
  ol: Flags<'reversed'> & Numbers<'start'> & { type: '1' | 'a' | 'A' | 'i' | 'I' };
  optgroup: Flags<'disabled'> & Texts<'label'>;
  option: Flags<'disabled' | 'selected'> & Texts<'label'> & Numbers<'value'>;
  output: Texts<'for' | 'form' | 'name'>;
  progress: Numbers<'max' | 'value'>;
  q: Urls<'cite'>;
  script: Script;
  select: Choice & Flags<'multiple'> & Numbers<'size'>;
  slot: Texts<'name'>;
  source: Size & Urls<'src'> & Texts<'media' | 'sizes' | 'srcset' | 'type'>;
  style: Texts<'media'> & { blocking: 'render' };
  td: Cell;
  template: Template;
  textarea: TextEntry & Numbers<'cols' | 'rows'> & { wrap: 'soft' | 'hard' };
  th: Cell & Texts<'abbr'> & { scope: 'row' | 'col' | 'rowgroup' | 'colgroup' };
  time: Texts<'datetime'>;
  track: Track;
  video: Media & Size & Urls<'poster'> & Flags<'disablepictureinpicture' | 'playsinline'>;
}
