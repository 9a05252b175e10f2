// Brings the page in line with a description of it. Elements are kept between renders,
// so that the focus survives. A string only ever becomes a text node.

/** @type {WeakMap<Node, View>} */
const rendered = new WeakMap();

/** The controls that show what the user is entering, and must not be overwritten. */
export const editing = new WeakSet();

/** @type {Describe} */
export const h = (tag, props = {}, ...children) => ({ tag, props, children: children.flat() });

/** @param {URL} url */
export const loadStyle = async (url) => h("style", {}, await (await fetch(url)).text());

/** @type {(parent: Element, children: Child[]) => void} */
export function render(parent, children) {
	const keys = new Set(children.map((child) => typeof child === "object" && child?.props.key).filter(Boolean));
	const keyOf = (/** @type {Node} */ node) => rendered.get(node)?.props.key;
	const byKey = new Map([...parent.childNodes].filter(keyOf).map((node) => [keyOf(node), node]));
	children.forEach((child, index) => {
		const old = parent.childNodes[index];
		// An absent child holds its place as an empty text, so that its siblings keep their elements.
		const node =
			child && typeof child === "object" ? element(byKey.get(child.props.key) ?? old, child) : text(old, child || "");
		if (node === old) return;
		if (old && !keys.has(keyOf(old))) old.replaceWith(node);
		else parent.insertBefore(node, old ?? null);
	});
	while (parent.childNodes.length > children.length) parent.lastChild?.remove();
}

/** @type {(old: Node | undefined, data: string) => Node} */
const text = (old, data) => (old instanceof Text && old.data === data ? old : new Text(data));

/** @type {(old: any, view: View) => Node} */
function element(old, view) {
	const before = rendered.get(old);
	if (before === view) return old;
	const { key, created, value, checked, ...props } = view.props;
	const isKept = before?.tag === view.tag && before.props.key === key;
	const node = isKept ? old : document.createElement(view.tag);
	const previous = isKept ? before.props : {};
	for (const name in { ...previous, ...props }) {
		const wanted = props[name];
		if (wanted === previous[name] || /^(key|value|checked)$/.test(name)) continue;
		if (name.startsWith("on")) node[name] = wanted;
		else if (wanted == null || (wanted === false && !name.startsWith("aria-"))) node.removeAttribute(name);
		else node.setAttribute(name, wanted);
	}
	render(node, view.children);
	// A value comes last, since it needs its options and its range.
	if (!editing.has(node)) {
		if (value !== undefined && node.value !== value) node.value = value;
		if (checked !== undefined) node.checked = checked;
	}
	rendered.set(node, view);
	if (!isKept && created) queueMicrotask(() => created(node));
	return node;
}
