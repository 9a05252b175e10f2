// Brings the page in line with a description of it. Elements are kept between renders,
// so focus and drags survive. A string only ever becomes a text node.

const rendered = new WeakMap();

/** Controls whose value is the user's for now. */
export const editing = new WeakSet();

/** @type {Describe} */
export const h = (tag, props = {}, ...children) => ({ tag, props, children: children.flat() });

/** @type {(parent: Element, children: Child[]) => void} */
export function render(parent, children) {
	children.forEach((child, index) => {
		const old = parent.childNodes[index];
		// What is absent holds its place, so that its siblings keep their elements.
		const node = child && typeof child === "object" ? element(old, child) : new Text(child || "");
		if (!old) parent.append(node);
		else if (node instanceof Text ? !node.isEqualNode(old) : node !== old) old.replaceWith(node);
	});
	while (parent.childNodes.length > children.length) parent.lastChild?.remove();
}

/** @type {(old: any, view: View) => Node} */
function element(old, view) {
	const before = rendered.get(old);
	const { key, created, value, checked, ...props } = view.props;
	const kept = before?.tag === view.tag && before.key === key;
	const node = kept ? old : document.createElement(view.tag);
	const previous = kept ? before.props : {};
	for (const name in { ...previous, ...props }) {
		const wanted = props[name];
		if (wanted === previous[name]) continue;
		if (name.startsWith("on")) node[name] = wanted;
		else if (wanted == null || (wanted === false && !name.startsWith("aria-"))) node.removeAttribute(name);
		else node.setAttribute(name, wanted);
	}
	render(node, view.children);
	// Last, since a value needs its options and its range.
	if (!editing.has(node)) {
		if (value !== undefined && node.value !== value) node.value = value;
		if (checked !== undefined) node.checked = checked;
	}
	rendered.set(node, { tag: view.tag, key, props });
	if (!kept && created) queueMicrotask(() => created(node));
	return node;
}
