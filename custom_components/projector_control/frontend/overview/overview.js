// One table of many projectors.

import { Sheet } from "../dialog/sheet.js";
import { h, loadStyle, render } from "../shared/dom.js";
import { describeError } from "../shared/errors.js";
import { NOTICE_STYLE, notice } from "../shared/notice.js";
import { Subscription } from "../shared/subscription.js";
import { loadTexts, Texts } from "../shared/texts.js";
import { button, iconButton } from "../shared/widgets.js";
import { factsOf, findMembers, statesOf } from "./building.js";
import { downloadInventory } from "./inventory.js";
import { Switching } from "./switching.js";
import { ProjectorTable } from "./table.js";

const STYLES = await Promise.all([
	loadStyle(new URL("../shared/shared.css", import.meta.url)),
	loadStyle(new URL("./overview.css", import.meta.url)),
]);
// Switching a building changes hundreds of states in a second, and those are drawn together.
const GATHER_MS = 200;
const MOST_NAMED = 5;
const NARROW_PX = 680;

export default class Overview {
	/** @type {Config} */
	#config = {};
	/** @type {Hass | undefined} What was last drawn. */
	#drawnFrom;
	/** @type {{member: Member, states?: (State | undefined)[], facts?: Facts}[]} */
	#projectors = [];
	#onlyAttention = false;
	#message = "";
	#gathering = 0;
	/** @type {{sheet: Sheet, card: HTMLElementTagNameMap["projector-control-card"], id: string} | undefined} */
	#opened;
	#failures = new Subscription("subscribe_failures", {}, (failure) => this.switching.noteFailure(failure));

	/** @param {HTMLElement} host @param {Element} root */
	constructor(host, root) {
		this.host = host;
		this.root = root;
		/** @type {Hass} It is set before anything is drawn. */
		this.hass = /** @type {any} */ (undefined);
		this.texts = new Texts(this);
		this.switching = new Switching(this.texts, this.#drawSoon);
		this.projectorTable = new ProjectorTable(this.texts, this.#draw, this.#open);
		// Older tablets have no container queries.
		new ResizeObserver(() => root.classList.toggle("narrow", host.clientWidth < NARROW_PX)).observe(host);
	}

	get size() {
		return 2 + this.#projectors.length;
	}

	/** @param {Config} config */
	configure(config) {
		this.#config = config;
		this.#drawnFrom = undefined;
	}

	/** @param {Hass} hass */
	update(hass) {
		loadTexts(this.hass, hass);
		this.hass = hass;
		if (this.host.isConnected) this.#failures.keepOpen(hass);
		if (this.#opened) this.#opened.card.hass = hass;
		if (this.#drawnFrom) this.#drawSoon();
		else this.#draw();
	}

	leave() {
		this.#failures.closeLater();
		this.#opened?.sheet.forget();
		this.#opened = undefined;
		if (this.#drawnFrom) this.#drawSoon();
	}

	/** @type {(id: string, tap: MouseEvent) => void} */
	#open = (id, tap) => {
		const card = document.createElement("projector-control-card");
		card.setConfig({ entity: id });
		card.hass = this.hass;
		// Home Assistant's own message would show behind the sheet.
		card.addEventListener("hass-notification", (event) => {
			event.stopPropagation();
			this.#say(/** @type {CustomEvent} */ (event).detail.message);
		});
		const sheet = new Sheet(tap, () => {
			this.#opened = undefined;
			this.#say("");
		});
		this.#opened = { sheet, card, id };
		this.#say("");
	};

	/** @param {string} message */
	#say(message) {
		this.#message = message;
		this.#draw();
	}

	#drawSoon = () => {
		this.#gathering ||= setTimeout(this.#draw, GATHER_MS);
	};

	/** @returns The facts of each projector. They are the same object for as long as they are true. */
	#facts() {
		const { hass } = this;
		const old = this.#drawnFrom;
		/** @type {(keyof Hass)[]} */
		const slowParts = ["entities", "devices", "areas", "localize", "formatEntityState"];
		if (slowParts.some((part) => hass[part] !== old?.[part])) {
			this.#projectors = findMembers(hass, this.#config).map((member) => ({ member }));
		}
		this.#drawnFrom = hass;
		return this.#projectors.map((projector) => {
			const states = statesOf(hass, projector.member);
			const isSame = states.every((state, index) => state === projector.states?.[index]);
			projector.facts = (isSame && projector.facts) || factsOf(this.texts, projector.member);
			projector.states = states;
			return projector.facts;
		});
	}

	#draw = () => {
		clearTimeout(this.#gathering);
		this.#gathering = 0;
		const { projectorTable: table, switching, texts } = this;
		const all = this.#facts();
		const disobedient = all.filter((each) => switching.problemOf(each));
		const troubled = all.filter((each) => each.faults || each.phase === "unavailable" || switching.problemOf(each));
		const shown = table.sort(this.#onlyAttention ? troubled : all);
		const nothing = all.length === 0 ? "no_projectors" : "all_well";
		const card = h(
			"ha-card",
			{ role: "group", "aria-label": this.#title },
			this.#header(shown, troubled.length),
			!this.#opened && this.#messageView(),
			shown.length > 0 ? table.view(shown, (each) => switching.problemOf(each)) : notice("status", texts.own(nothing)),
			h("footer", { role: "none" }, this.#disobedientView(disobedient), this.#switchesView(shown)),
		);
		render(this.root, [...STYLES, NOTICE_STYLE, card, this.#sheetView(all)]);
	};

	get #title() {
		return String(this.#config.title ?? this.texts.own("overview_title"));
	}

	/** @type {(shown: Facts[], troubled: number) => View} */
	#header(shown, troubled) {
		const { hass, texts } = this;
		const filter = () => {
			this.#onlyAttention = !this.#onlyAttention;
			this.#draw();
		};
		const download = () => downloadInventory(texts, shown).catch((error) => this.#say(describeError(texts, error)));
		return h(
			"header",
			{ role: "none" },
			h("h2", {}, this.#title),
			button(texts.own("need_attention", { count: troubled }), "", filter, { "aria-pressed": this.#onlyAttention }),
			hass.user?.is_admin && iconButton(texts.own("export"), "download", download),
		);
	}

	#messageView() {
		const dismiss = iconButton(this.texts.own("dismiss"), "close", () => this.#say(""));
		return this.#message && notice("alert", this.#message, dismiss);
	}

	/** @param {Facts[]} projectors */
	#disobedientView(projectors) {
		if (projectors.length === 0) return null;
		const names = projectors.slice(0, MOST_NAMED).map((each) => each.name);
		if (projectors.length > MOST_NAMED) names.push(`… (+${projectors.length - MOST_NAMED})`);
		const dismiss = iconButton(this.texts.own("dismiss"), "close", this.switching.dismiss);
		return notice("alert", `${this.texts.own("did_not_obey")}: ${names.join(", ")}`, dismiss);
	}

	/** @param {Facts[]} shown A tick that the filter hides does not count. */
	#switchesView(shown) {
		const { projectorTable: table, switching, texts } = this;
		const ticked = shown.filter(({ id }) => table.ticked.has(id));
		const buttons = [true, false].map((on) =>
			button(texts.ui(`card.common.turn_${on ? "on" : "off"}`), "filled", () => switching.turn(ticked, on)),
		);
		const count = h("span", { role: "status" }, texts.own("ticked", { count: ticked.length }));
		return ticked.length > 0 && h("div", { class: "row" }, count, buttons);
	}

	/** @param {Facts[]} all */
	#sheetView(all) {
		if (!this.#opened) return null;
		const { sheet, card, id } = this.#opened;
		const { name = "", room = "" } = all.find((each) => each.id === id) ?? {};
		// In a shadow root, the card is out of reach of `render`, which removes what it did not make.
		const holder = h("div", { class: "own-card", created: (own) => own.attachShadow({ mode: "open" }).append(card) });
		return sheet.view(this.texts, room || name, "", this.#messageView(), holder);
	}
}
