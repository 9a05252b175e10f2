// Switching many projectors, and keeping track of which have not obeyed.

import { describeError, describeFailedRequest } from "../shared/errors.js";

export class Switching {
	/** @type {Map<string, {phase: string, problem?: string}>} What each was asked to be, until it is. */
	#wishes = new Map();

	/** @param {Texts} texts @param {() => void} redraw */
	constructor(texts, redraw) {
		this.texts = texts;
		this.redraw = redraw;
	}

	/** @type {(projectors: Facts[], on: boolean) => void} Each gets a call of its own, and so an error of its own. */
	turn(projectors, on) {
		const { texts } = this;
		for (const { id, phase } of projectors) {
			// Home Assistant drops a turn-on for an entity that is unavailable. A turn-off waits for it.
			const problem = phase === "unavailable" ? texts.own(on ? "unreachable" : "off_when_back") : undefined;
			const wish = { phase: on ? "on" : "standby", problem };
			this.#wishes.set(id, wish);
			texts.source.hass
				.callService("media_player", on ? "turn_on" : "turn_off", {}, { entity_id: id }, false)
				.catch((error) => {
					wish.problem = describeError(texts, error);
					this.#note(id, wish);
				});
		}
		this.redraw();
	}

	/** @type {(id: string, wish: {phase: string, problem?: string}) => void} */
	#note(id, wish) {
		if ((this.#wishes.get(id) ?? wish).phase === wish.phase) this.#wishes.set(id, wish);
		this.redraw();
	}

	/** @param {FailedRequest} failure A request can be given up minutes after its call has returned. */
	noteFailure(failure) {
		if (failure.setting !== "power") return;
		const problem = describeFailedRequest(this.texts, failure);
		this.#note(failure.entity_id, { phase: failure.value === "on" ? "on" : "standby", problem });
	}

	/** @param {Facts} projector @returns Why it has not done as it was asked, if that is so. */
	problemOf({ id, phase }) {
		const wish = this.#wishes.get(id);
		const isGoingOff = wish?.phase === "standby" && phase === "cooling" && wish.problem;
		if (wish?.phase === phase || isGoingOff) this.#wishes.delete(id);
		return this.#wishes.get(id)?.problem;
	}

	dismiss = () => {
		for (const [id, { problem }] of this.#wishes) if (problem) this.#wishes.delete(id);
		this.redraw();
	};
}
