import type { GlobalAttributes, Optional, UrlValue } from './attributes.js';
import type { AttributesByTag } from './attributes-by-tag.js';
import type { Child } from './node.js';

// prettier-ignore
type PlainTag =
  | 'abbr' | 'address' | 'article' | 'aside' | 'b' | 'bdi' | 'bdo' | 'br' | 'caption' | 'cite' | 'code' | 'datalist'
  | 'dd' | 'dfn' | 'div' | 'dl' | 'dt' | 'em' | 'figcaption' | 'figure' | 'footer' | `h${1 | 2 | 3 | 4 | 5 | 6}`
  | 'head' | 'header' | 'hgroup' | 'hr' | 'i' | 'kbd' | 'legend' | 'main' | 'mark' | 'menu' | 'nav' | 'noscript' | 'p'
  | 'picture' | 'pre' | 'rp' | 'rt' | 'ruby' | 's' | 'samp' | 'search' | 'section' | 'selectedcontent' | 'small'
  | 'span' | 'strong' | 'sub' | 'summary' | 'sup' | 'table' | 'tbody' | 'tfoot' | 'thead' | 'title' | 'tr' | 'u' | 'ul'
  | 'var' | 'wbr';

// prettier-ignore
type VoidTag =
  | 'area' | 'base' | 'br' | 'col' | 'embed' | 'hr' | 'img' | 'input' | 'link' | 'meta' | 'source' | 'track' | 'wbr';

// <animate> and <set> are left out: they can write a `javascript:` URL into a link, past the check on URL attributes.
// prettier-ignore
type SvgTag =
  | 'animateMotion' | 'animateTransform' | 'circle' | 'clipPath' | 'defs' | 'desc' | 'ellipse' | `fe${FilterPrimitive}`
  | 'filter' | 'foreignObject' | 'g' | 'image' | 'line' | 'linearGradient' | 'marker' | 'mask' | 'metadata' | 'mpath'
  | 'path' | 'pattern' | 'polygon' | 'polyline' | 'radialGradient' | 'rect' | 'stop' | 'svg' | 'switch' | 'symbol'
  | 'text' | 'textPath' | 'tspan' | 'use' | 'view';

// prettier-ignore
type FilterPrimitive =
  | 'Blend' | 'ColorMatrix' | 'ComponentTransfer' | 'Composite' | 'ConvolveMatrix' | 'DiffuseLighting'
  | 'DisplacementMap' | 'DistantLight' | 'DropShadow' | 'Flood' | `Func${'A' | 'B' | 'G' | 'R'}` | 'GaussianBlur'
  | 'Image' | 'Merge' | 'MergeNode' | 'Morphology' | 'Offset' | 'PointLight' | 'SpecularLighting' | 'SpotLight' | 'Tile'
  | 'Turbulence';

// prettier-ignore
type MathTag =
  | 'annotation' | 'math' | 'merror' | 'mfrac' | 'mi' | 'mmultiscripts' | 'mn' | 'mo' | 'mover' | 'mpadded'
  | 'mphantom' | 'mprescripts' | 'mroot' | 'mrow' | 'ms' | 'mspace' | 'msqrt' | 'mstyle' | 'msub' | 'msubsup' | 'msup'
  | 'mtable' | 'mtd' | 'mtext' | 'mtr' | 'munder' | 'munderover' | 'semantics';

type HtmlTag = PlainTag | keyof AttributesByTag;

/** The attributes of one HTML element, without its children: `ElementAttributes<'input'>`. */
export type ElementAttributes<Tag extends HtmlTag> = Optional<
  GlobalAttributes & (Tag extends keyof AttributesByTag ? AttributesByTag[Tag] : unknown)
>;

type HtmlElements = {
  [Tag in HtmlTag]: ElementAttributes<Tag> & { children?: Tag extends VoidTag ? never : Child };
};

/** An SVG, MathML or custom element: the global attributes keep their types, and any other is allowed. */
interface OpenElement extends Optional<GlobalAttributes & Record<'href' | 'src' | 'xlink:href', UrlValue>> {
  [name: string]: UrlValue | Child;
  children?: Child;
}

/** Every tag that JSX accepts, with its attributes in HTML's own spelling. */
export interface Tags extends HtmlElements, Record<SvgTag | MathTag, OpenElement> {
  [customElement: `${string}-${string}`]: OpenElement;
}
