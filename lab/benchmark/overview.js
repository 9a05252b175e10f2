// Gives a new card a `hass` with many copies of the one real projector, and times it.
async (shown, count) => {
  const real = document.querySelector("home-assistant").hass;
  const own = Object.values(real.entities).filter((e) => e.platform === "projector_control");
  let hass = { ...real, entities: {}, devices: {}, states: {} };
  for (let n = 0; n < count; n++) {
    hass.devices[`d${n}`] = real.devices[own[0].device_id];
    for (const entity of own) {
      const [entity_id, state] = [`${entity.entity_id}_${n}`, real.states[entity.entity_id]];
      hass.entities[entity_id] = { ...entity, entity_id, device_id: `d${n}` };
      const attributes = { ...state.attributes, friendly_name: `Room ${n}` };
      hass.states[entity_id] = { ...state, entity_id, attributes };
    }
  }
  const card = document.createElement(shown.localName);
  const longestFrame = async (act) => {
    let [longest, last] = [0, performance.now()];
    const end = last + 1000;
    act();
    while (last < end) {
      await new Promise(requestAnimationFrame);
      [longest, last] = [Math.max(longest, performance.now() - last), performance.now()];
    }
    return Math.round(longest);
  };
  const switchOff = (many) => {
    const states = { ...hass.states };
    const ids = Object.keys(states).filter((id) => id.includes("power_state"));
    for (const id of ids.slice(0, many)) states[id] = { ...states[id], state: "standby" };
    card.hass = hass = { ...hass, states };
  };
  const click = (selector) => card.shadowRoot.querySelector(selector).click();
  const figures = {
    "First drawing": await longestFrame(() => {
      card.setConfig({});
      card.hass = hass;
      shown.replaceWith(card);
    }),
    "One changes": await longestFrame(() => switchOff(1)),
    "All change": await longestFrame(() => switchOff(count)),
    "Reversing the order": await longestFrame(() => click("th.name button")),
    "Ticking one": await longestFrame(() => click("td input")),
    "Ticking all": await longestFrame(() => click("th input")),
  };
  if (card.shadowRoot.querySelectorAll("tbody tr").length !== count) throw Error("Rows");
  return figures;
}
