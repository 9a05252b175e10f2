// Defines both cards. Every page loads this file, so their code is fetched only when one is shown.

import { cardText, DOMAIN, isProjector } from "./shared/domain.js";
import { whenServed } from "./shared/served.js";

/** Passes what Home Assistant tells a card on to the card's code, once that has loaded. */
class LazyCard extends HTMLElement {
	/** @type {Card | undefined} */
	card;
	/** @type {Config} */
	#config = {};
	/** @type {Hass | undefined} */
	#hass;

	/** @param {() => Promise<{default: CardClass}>} load */
	constructor(load) {
		super();
		const root = this.attachShadow({ mode: "open" }).appendChild(document.createElement("div"));
		whenServed()
			.then(load)
			.then(
				({ default: Card }) => {
					this.card = new Card(this, root);
					this.setConfig(this.#config);
				},
				() => root.append(say("reload")),
			);
	}

	/** @param {Config} config */
	setConfig(config) {
		this.#config = config;
		this.card?.configure(config);
		if (this.#hass) this.hass = this.#hass;
	}

	/** @param {Hass} hass */
	set hass(hass) {
		this.#hass = hass;
		this.card?.update(hass);
	}

	connectedCallback() {
		if (this.#hass) this.hass = this.#hass;
	}

	disconnectedCallback() {
		this.card?.leave();
	}
}

class ProjectorCard extends LazyCard {
	static getConfigForm = async () => (await import("./editors.js")).cardForm;
	/** @param {Hass} hass */
	static getStubConfig = async (hass) => (await import("./editors.js")).firstConfig(hass);

	constructor() {
		super(() => import("./face/projector-card.js"));
	}

	getGridOptions = () => ({ columns: 12, min_columns: 9, rows: "auto" });
	getCardSize = () => this.card?.size ?? 1;
}

class OverviewCard extends LazyCard {
	static getConfigForm = async () => (await import("./editors.js")).overviewForm;

	constructor() {
		super(() => import("./overview/overview.js"));
	}

	getGridOptions = () => ({ columns: "full", min_columns: 12, rows: "auto" });
	getCardSize = () => this.card?.size ?? 3;
}

const [app] = document.getElementsByTagName("home-assistant");

/** @param {string} key */
const say = (key) => (app?.hass && cardText(app.hass.localize, key)) ?? "";

/** @type {(type: string, element: CustomElementConstructor, texts: string, suggest?: Suggest) => void} */
function register(type, element, texts, suggest) {
	// Someone may have added this file as a dashboard resource as well.
	if (customElements.get(type)) return;
	customElements.define(type, element);
	window.customCards ??= [];
	window.customCards.push({
		type,
		preview: element === ProjectorCard,
		get name() {
			return say(`${texts}name`) || type;
		},
		get description() {
			return say(`${texts}description`);
		},
		getEntitySuggestion: suggest,
	});
}

register("projector-control-card", ProjectorCard, "", (hass, entity) =>
	isProjector(hass, entity) ? { config: { type: "custom:projector-control-card", entity } } : null,
);
register("projector-control-overview", OverviewCard, "overview_");

// The card picker asks for the names before any card exists to load them.
customElements.whenDefined("hui-view").then(() => app?.hass?.loadBackendTranslation("common", DOMAIN));
