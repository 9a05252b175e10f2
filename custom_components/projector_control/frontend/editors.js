// The forms in which the cards' options are edited.

import { cardText, DOMAIN, isProjector, knownState } from "./shared/domain.js";

const PARTS = [
	"power",
	"inputs",
	"remote",
	"volume",
	"picture_mode",
	"lens_memory",
	"picture_mute",
	"freeze",
	"faults",
	"hours",
	"settings",
	"backups",
	"keys",
];

/** @param {Hass} hass @returns The options of a new card, for a projector that answers if there is one. */
export function firstConfig(hass) {
	const players = Object.keys(hass.states).filter((id) => isProjector(hass, id));
	return { entity: players.find((id) => knownState(hass.states[id])) ?? players[0] ?? "" };
}

export const cardForm = {
	schema: [
		{
			name: "entity",
			required: true,
			selector: { entity: { filter: { integration: DOMAIN, domain: "media_player" } } },
		},
		{
			name: "parts",
			type: "expandable",
			flatten: true,
			schema: PARTS.map((part) => ({ name: `show_${part}`, default: true, selector: { boolean: {} } })),
		},
	],
	/** @type {FieldLabel} */
	computeLabel: ({ name }, localize) => cardText(localize, name === "entity" ? "name" : name),
};

export const overviewForm = {
	schema: [
		{ name: "title", selector: { text: {} } },
		{ name: "area", selector: { area: { multiple: true } } },
		{ name: "label", selector: { label: { multiple: true } } },
	],
	/** @type {FieldLabel} */
	computeLabel: ({ name }, localize) => cardText(localize, `option_${name}`),
};
