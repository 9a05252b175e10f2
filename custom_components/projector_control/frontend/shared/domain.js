// How the integration's entities and words are found.

export const DOMAIN = "projector_control";

/** @type {(hass: Hass, id: string) => boolean} */
export const isProjector = (hass, id) => id.startsWith("media_player.") && hass.entities[id]?.platform === DOMAIN;

/** @param {State} [entity] */
export const knownState = (entity) => (/^(unknown|unavailable)$/.test(entity?.state ?? "") ? undefined : entity?.state);

/** @type {(localize: Localize, key: string, values?: object) => string} */
export const cardText = (localize, key, values) => localize(`component.${DOMAIN}.common.card_${key}`, values);
