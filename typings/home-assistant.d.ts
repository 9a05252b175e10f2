// What the cards use of Home Assistant's frontend.

type Localize = (key: string, values?: object) => string;
type FieldLabel = (field: { name: string }, localize: Localize) => string;
type Suggest = (hass: Hass, entityId: string) => object | null;

interface State {
	entity_id: string;
	state: string;
	last_changed: string;
	attributes: {
		assumed_state?: boolean;
		faults?: string[];
		friendly_name?: string;
		is_volume_muted?: boolean;
		options?: string[];
		pending?: Change[];
		progress?: number | null;
		source?: string;
		source_list?: string[];
		supported_features?: number;
		volume_level?: number;
	};
}

interface RegisteredEntity {
	entity_id: string;
	area_id?: string;
	device_id?: string;
	labels?: string[];
	platform?: string;
	translation_key?: string;
}

interface Device {
	area_id: string | null;
	labels?: string[];
	manufacturer: string | null;
	model: string | null;
	serial_number: string | null;
	sw_version: string | null;
}

interface Connection {
	connected: boolean;
	addEventListener(type: "disconnected", listener: () => void): void;
	removeEventListener(type: "disconnected", listener: () => void): void;
	subscribeMessage(listener: (message: unknown) => void, message: object, options: object): Promise<() => void>;
}

interface Hass {
	states: Record<string, State>;
	entities: Record<string, RegisteredEntity>;
	devices: Record<string, Device>;
	areas: Record<string, { area_id: string; name: string; labels?: string[] }>;
	services: Record<string, object>;
	config: { state: string; time_zone: string };
	locale: { language: string; time_format: string; time_zone: string };
	user?: { is_admin: boolean };
	connection: Connection;
	localize: Localize;
	formatEntityState(entity: State, state?: string): string;
	loadBackendTranslation(category: string, integration: string): Promise<Localize>;
	callWS(message: object): Promise<Record<string, string>>;
	callService(
		domain: string,
		action: string,
		data: object,
		target: { entity_id: string },
		notifyOnError: boolean,
		returnResponse?: boolean,
		// biome-ignore lint/suspicious/noExplicitAny: `Responses` gives each its type.
	): Promise<{ response?: any }>;
}

interface Failure {
	code?: string;
	error?: { code: number };
	message?: string;
	translation_domain?: string;
	translation_key?: string;
	translation_placeholders?: Record<string, string>;
	/** The key of its text, if a card has made it itself. */
	cardText?: string;
}

interface Window {
	customCards?: { type: string; preview: boolean; name: string; description: string; getEntitySuggestion?: Suggest }[];
}

interface HTMLElementTagNameMap {
	"home-assistant": HTMLElement & { hass?: Hass };
	"projector-control-card": HTMLElement & { hass: Hass; setConfig(config: Config): void };
}
