import { DOMParser, type Document, type Element, type Node, onErrorStopParsing } from "@xmldom/xmldom";

export const W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
export const R = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

export function parseXml(xml: string): Element {
  const root = new DOMParser({ onError: onErrorStopParsing }).parseFromString(xml, "text/xml").documentElement;
  if (!root) throw new SyntaxError("There is no element.");
  return root;
}

/** Descendants by local name, in Word's namespace unless another is given. */
export function within(parent: Element | undefined, name: string, namespace: string = W): Element[] {
  return parent ? [...parent.getElementsByTagNameNS(namespace, name)] : [];
}

export function childrenOf(parent: Node | undefined): Element[] {
  return [...(parent?.childNodes ?? [])].filter((node): node is Element => node.nodeType === node.ELEMENT_NODE);
}

export function child(parent: Node | undefined, name: string): Element | undefined {
  return childrenOf(parent).find(({ localName }) => localName === name);
}

/** Nearest first. */
export function ancestors({ parentNode }: Node): Element[] {
  return parentNode && parentNode.nodeType === parentNode.ELEMENT_NODE
    ? [parentNode as Element, ...ancestors(parentNode)]
    : [];
}

export function closest(node: Node, name: string): Element | undefined {
  return ancestors(node).find(({ localName, namespaceURI }) => localName === name && namespaceURI === W);
}

export function setting(element: Element | undefined, name = "val"): string | undefined {
  return element?.getAttributeNS(W, name) || undefined;
}

export function isOn(element: Element | undefined): boolean {
  return element !== undefined && !/^(0|false|off)$/.test(setting(element) ?? "");
}

export function remove(node: Node): void {
  node.parentNode?.removeChild(node);
}

export function documentOf(node: Node): Document {
  return node.ownerDocument as Document;
}

/** A new element for the document of `near`, from markup of our own. */
export function made(near: Node, xml: string): Element {
  const [element] = childrenOf(parseXml(`<x xmlns:w="${W}" xmlns:r="${R}">${xml}</x>`));
  return documentOf(near).importNode(element as Element, true);
}
