// A message in a box, with its buttons.

import { h, loadStyle } from "./dom.js";
import { icon } from "./widgets.js";

export const NOTICE_STYLE = await loadStyle(new URL("./notice.css", import.meta.url));

/** @type {Notice} */
export const notice = (role, text, ...actions) =>
	h(
		"div",
		{ class: "notice", role },
		icon(role === "alert" ? "alert-circle-outline" : "information-outline"),
		h("p", {}, text),
		actions,
	);
