// The card itself: its options, its layout and its place in the card picker.

import { Dialog } from "./dialog.js";
import { h, render } from "./dom.js";
import { isChanging, parts } from "./face.js";
import { isProjector, Projector } from "./projector.js";
import { cardText, DOMAIN, loadTexts } from "./texts.js";
import { iconButton, notice } from "./widgets.js";

const TAG = "projector-control-card";
const OPTIONAL = "power inputs remote volume picture_mode lens_memory picture_mute faults hours settings backups keys";
const STYLE = await (await fetch(new URL("card.css", import.meta.url))).text();

class ProjectorCard extends HTMLElement {
	/** @type {Config} */
	#config = { entity: "" };
	/** @type {Projector | undefined} */
	#projector;
	/** @type {Dialog | undefined} */
	#dialog;
	/** @type {Subscription | undefined} */
	#failures;
	#tick = 0;
	#root = this.attachShadow({ mode: "open" }).appendChild(document.createElement("div"));

	static getConfigForm() {
		const schema = OPTIONAL.split(" ").map((part) => ({
			name: `show_${part}`,
			default: true,
			selector: { boolean: {} },
		}));
		const filter = { integration: DOMAIN, domain: "media_player" };
		return {
			schema: [
				{ name: "entity", required: true, selector: { entity: { filter } } },
				{ name: "parts", type: "expandable", flatten: true, schema },
			],
			/** @type {(field: {name: string}, localize: Localize) => string} */
			computeLabel: ({ name }, localize) => cardText(localize, name === "entity" ? "name" : name),
		};
	}

	/** @param {Hass} hass */
	static getStubConfig = (hass) => ({ entity: Object.keys(hass.states).find((id) => isProjector(hass, id)) ?? "" });

	getGridOptions = () => ({ columns: 12, min_columns: 9, rows: "auto" });
	getCardSize = () => (this.#projector?.wantedOn ? 9 : 1);

	/** @param {Config} config */
	setConfig(config) {
		const hass = this.#projector?.hass;
		this.#config = { ...config, entity: String(config.entity) };
		this.#projector = this.#dialog = undefined;
		if (hass) this.hass = hass;
	}

	/** @param {Hass} hass */
	set hass(hass) {
		// Another language drops the texts that were loaded for one integration.
		if (hass.localize !== this.#projector?.hass.localize) loadTexts(hass);
		this.#projector ??= new Projector(hass, this.#config.entity, this.#draw);
		if (this.#projector.update(hass)) this.#draw();
	}

	connectedCallback() {
		this.#draw();
	}

	disconnectedCallback() {
		this.#failures?.then((unsubscribe) => unsubscribe());
		this.#failures = this.#dialog = undefined;
		this.#draw();
	}

	/** @type {(type: string, detail: object) => void} */
	#fire = (type, detail) => this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));

	#draw = () => {
		const projector = this.#projector;
		if (!projector) return;
		const { hass, isAdmin, player, texts } = projector;
		clearTimeout(this.#tick);
		if (this.isConnected && isChanging(projector)) this.#tick = setTimeout(this.#draw, 1000);
		// Home Assistant lets only administrators hear an integration's events.
		if (this.isConnected && isAdmin) {
			this.#failures ??= hass.connection.subscribeEvents(({ data }) => {
				if (data.device_id !== this.#projector?.device) return;
				const message = texts.own("not_done", {
					projector: this.#projector.attributes.friendly_name,
					change: this.#projector.texts.change(data),
				});
				this.#fire("hass-notification", { message, duration: -1, dismissable: true });
			}, `${DOMAIN}_request_failed`);
		}
		const missing = hass.config.state === "RUNNING" ? texts.own("choose") : texts.ui("common.loading");
		const card = player ? this.#card(projector) : h("ha-card", {}, notice("status", missing));
		render(this.#root, [h("style", {}, STYLE), card, this.#dialog?.view()]);
	};

	/** @param {Projector} projector */
	#card(projector) {
		const { attributes, id, ids, phase, table, texts, wantedOn } = projector;
		const shows = (/** @type {string} */ name) => this.#config[`show_${name}`] !== false;
		const part = (/** @type {keyof typeof parts} */ name) => shows(name) && parts[name](projector);
		const tabs = ["settings", ids.has("backup_status") ? "backups" : "", ids.has("remote") ? "keys" : ""].filter(
			(tab) => tab && shows(tab),
		);
		const open = (tab = tabs[0]) => {
			this.#dialog = new Dialog(projector, tabs, tab, () => {
				this.#dialog = undefined;
				this.#draw();
			});
			this.#draw();
		};
		const lit = phase === "on" || (phase === "unknown" && attributes.assumed_state);
		const menus = [part("picture_mode"), part("lens_memory"), lit && part("picture_mute")];
		const controls = [
			part("inputs"),
			lit && shows("remote") && parts.remote(projector, shows("keys") ? () => open("keys") : undefined),
			lit && part("volume"),
			menus.some(Boolean) && h("div", { class: "menus" }, menus),
		];
		const moreInfo = () => this.#fire("hass-more-info", { entityId: id });
		return h(
			"ha-card",
			{ class: phase, role: "group", "aria-label": attributes.friendly_name },
			h(
				"header",
				{ role: "none" },
				iconButton(texts.ui("common.more_info"), phase === "cooling" ? "fan" : "projector", moreInfo),
				part("titles"),
				table && tabs[0] && iconButton(texts.own(`show_${tabs[0]}`), "tune-variant", () => open()),
				part("power"),
			),
			isChanging(projector) && h("div", { class: "passing" }),
			part("waiting"),
			part("faults"),
			(lit || wantedOn) && controls.some(Boolean) && h("div", { class: "controls" }, controls),
			lit && part("hours"),
		);
	}
}

// Someone may have added it as a dashboard resource as well.
if (!customElements.get(TAG)) {
	customElements.define(TAG, ProjectorCard);
	const [home] = document.getElementsByTagName("home-assistant");
	const say = (/** @type {string} */ key) => home?.hass && cardText(home.hass.localize, key);
	window.customCards ??= [];
	window.customCards.push({
		type: TAG,
		preview: true,
		get name() {
			return say("name") || "Projector";
		},
		get description() {
			return say("description");
		},
		getEntitySuggestion: (hass, entity) =>
			isProjector(hass, entity) ? { config: { type: `custom:${TAG}`, entity } } : null,
	});
	// The picker asks for the name before any card exists to load it.
	customElements.whenDefined("hui-view").then(() => home?.hass && loadTexts(home.hass));
}
