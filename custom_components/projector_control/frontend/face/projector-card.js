// The card for one projector: its layout, and what it hears from the integration.

import { h, loadStyle, render } from "../shared/dom.js";
import { whenServed } from "../shared/served.js";
import { Subscription } from "../shared/subscription.js";
import { loadTexts } from "../shared/texts.js";
import { controls, hours } from "./controls.js";
import { header } from "./header.js";
import { Projector } from "./projector.js";

const STYLES = await Promise.all([
	loadStyle(new URL("../shared/shared.css", import.meta.url)),
	loadStyle(new URL("./face.css", import.meta.url)),
]);

export default class ProjectorCard {
	/** @type {Config} */
	#config = {};
	/** @type {Projector | undefined} */
	#projector;
	/** @type {Dialog | undefined} */
	#dialog;
	/** @type {Alerts | undefined} */
	#alerts;
	/** @type {Subscription | undefined} */
	#status;
	#failures = new Subscription("subscribe_failures", {}, (failure) => this.#onFailedRequest(failure));
	#clock = 0;

	/** @param {HTMLElement} host @param {Element} root */
	constructor(host, root) {
		this.host = host;
		this.root = root;
	}

	get size() {
		return this.#projector?.wantedOn ? 9 : 1;
	}

	/** @param {Config} config */
	configure(config) {
		this.leave();
		this.#config = config;
		this.#projector = undefined;
	}

	/** @param {Hass} hass */
	update(hass) {
		loadTexts(this.#projector?.hass, hass);
		this.#projector ??= new Projector(hass, String(this.#config.entity), this.#draw, this.#onError);
		const projector = this.#projector;
		const hasChanged = projector.update(hass);
		if (this.host.isConnected && projector.player) {
			this.#status ??= new Subscription("subscribe_status", { entity_id: projector.id }, (news) => {
				Object.assign(projector, news);
				this.#draw();
			});
			this.#status.keepOpen(hass);
			this.#failures.keepOpen(hass);
		}
		if (hasChanged) this.#draw();
	}

	leave() {
		this.#status?.close();
		this.#dialog?.forget();
		this.#status = this.#dialog = undefined;
		this.#failures.closeLater();
		this.#draw();
	}

	/** @type {(message: string, duration?: number) => void} */
	#tell(message, duration) {
		// Home Assistant's own message would show behind the dialog.
		if (this.#dialog) this.#dialog.warn(message);
		else this.#fire("hass-notification", { message, duration, dismissable: true });
	}

	/** @type {(type: string, detail: object) => void} */
	#fire(type, detail) {
		const target = this.host.isConnected ? this.host : document.querySelector("home-assistant");
		target?.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
	}

	/** @type {<Code>(load: () => Promise<Code>) => Promise<Code | void>} Fetch more of the card's code. */
	#load = (load) => whenServed().then(load, () => this.#tell(this.#projector?.texts.own("reload") ?? ""));

	/** @param {Failure} error */
	#onError = async (error) => {
		const errors = await this.#load(() => import("../shared/errors.js"));
		if (errors && this.#projector) this.#tell(errors.describeError(this.#projector.texts, error), 10_000);
	};

	/** @param {FailedRequest} failure */
	async #onFailedRequest(failure) {
		if (failure.entity_id !== this.#projector?.id) return;
		const { texts } = this.#projector;
		const errors = await this.#load(() => import("../shared/errors.js"));
		if (errors) this.#tell(errors.describeFailedRequest(texts, failure), -1);
	}

	/** @type {(projector: Projector, opening: Opening) => Promise<void>} */
	async #openDialog(projector, opening) {
		const code = await this.#load(() => import("../dialog/dialog.js"));
		if (!code || this.#dialog) return;
		this.#dialog = new code.Dialog(projector, opening, () => {
			this.#dialog = undefined;
			this.#draw();
		});
		this.#draw();
	}

	#draw = () => {
		const projector = this.#projector;
		clearTimeout(this.#clock);
		if (!projector) return;
		if (this.host.isConnected && projector.isChanging) this.#clock = setTimeout(this.#draw, 1000);
		const card = projector.player ? this.#view(projector) : h("ha-card", {}, this.#alertsView(projector));
		render(this.root, [...STYLES, card, this.#dialog?.view()]);
	};

	/** @param {Projector} projector */
	#view(projector) {
		const { attributes, hasKey, id, ids, phase, table } = projector;
		const shows = (/** @type {string} */ part) => this.#config[`show_${part}`] !== false;
		const tabs = [
			table && "settings",
			table && ids.has("backup_status") && "backups",
			table?.keys.some(hasKey) && "keys",
		];
		const shownTabs = tabs.flatMap((tab) => (tab && shows(tab) ? tab : []));
		/** @type {Face} */
		const face = {
			shows,
			tabs: shownTabs,
			isLit: phase === "on" || (phase === "unknown" && !!attributes.assumed_state),
			open: (tab, tap) => this.#openDialog(projector, { tabs: shownTabs, tab, tap }),
			moreInfo: () => this.#fire("hass-more-info", { entityId: id }),
		};
		return h(
			"ha-card",
			{ class: phase, role: "group", "aria-label": attributes.friendly_name },
			header(projector, face),
			this.#alertsView(projector),
			controls(projector, face),
			hours(projector, face),
		);
	}

	/** @param {Projector} projector The code for alerts is loaded with the first of them. */
	#alertsView(projector) {
		const { attributes, backupJob, entity, isChanging, phase, status } = projector;
		const hasFault = ["problem", "password_required"].some((key) => entity(key)?.state === "on");
		const isBusy = isChanging || attributes.pending?.length || backupJob || Object.keys(status.moves ?? {}).length > 0;
		if (!this.#alerts && (hasFault || isBusy || status.failed_restore || !phase || phase === "unavailable")) {
			this.#alerts = () => null;
			this.#load(() => import("./alerts.js")).then((code) => {
				if (code) this.#alerts = code.alerts;
				this.#draw();
			});
		}
		return this.#alerts?.(projector, this.#config.show_faults !== false);
	}
}
