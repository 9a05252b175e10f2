// What the card uses of Home Assistant's frontend and of the integration's responses.

type Value = boolean | number | string | null | undefined | Value[] | { [key: string]: Value };
type Values = Record<string, Value>;
type Subscription = Promise<() => Promise<void>>;
type Localize = (key: string, values?: object) => string;

interface Change {
	setting: string;
	value: Value;
}

interface State {
	entity_id: string;
	state: string;
	last_changed: string;
	attributes: {
		assumed_state?: boolean;
		faults?: string[];
		friendly_name?: string;
		is_volume_muted?: boolean;
		max?: number;
		min?: number;
		options?: string[];
		pending?: Change[];
		progress?: number | null;
		restored?: boolean;
		source?: string;
		source_list?: string[];
		supported_features?: number;
		volume_level?: number;
	};
}

interface Hass {
	states: Record<string, State>;
	entities: Record<string, { entity_id: string; device_id?: string; platform?: string; translation_key?: string }>;
	services: Record<string, Record<string, { response?: object }>>;
	config: { state: string; time_zone: string };
	locale: { language: string; time_format: string; time_zone: string };
	user?: { is_admin: boolean };
	connection: {
		subscribeEvents(listener: (event: { data: Change & { device_id: string } }) => void, type: string): Subscription;
	};
	localize: Localize;
	formatEntityState(entity: State, state?: string): string;
	loadBackendTranslation(category: string, integration: string): Promise<Localize>;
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
	message?: string;
	translation_key?: string;
	translation_placeholders?: object;
}

interface Window {
	customCards?: {
		type: string;
		preview: boolean;
		name?: string;
		description?: string;
		getEntitySuggestion(hass: Hass, entityId: string): object | null;
	}[];
}

interface HTMLElementTagNameMap {
	"home-assistant": HTMLElement & { hass?: Hass };
}

interface Row {
	kind: string;
	readable?: boolean;
	writable?: boolean;
	guarded?: boolean;
	unconfirmed?: boolean;
	options?: string[];
	minimum?: number;
	maximum?: number;
	step?: number;
	unit?: string;
	fields?: Record<string, Row>;
	arguments?: Record<string, Row>;
}

interface Table {
	settings: Record<string, Row>;
	keys: string[];
	input_names?: Record<string, string>;
}

interface Summary {
	name: string;
	created: string | null;
	source?: string | null;
	skipped: object[];
	backup?: object;
	damaged?: boolean;
	unfinished?: boolean;
}

interface Difference {
	setting: string;
	arguments?: Record<string, Value>;
	under?: Record<string, Value>;
	before?: Value;
	after?: Value;
	reason?: string;
}

/** A stored backup by its name, or the text of a file. */
type BackupSource = { title: string } & ({ name: string } | { backup: string });

interface RestoreReport {
	from: BackupSource;
	dry_run: boolean;
	changed: Difference[];
	failed: Difference[];
	needs_confirm?: boolean;
	needs_other_unit?: boolean;
	note?: string;
}

interface Responses {
	list_settings: Table;
	get_setting: { value: Value };
	set_setting: undefined;
	list_backups: { backups: Summary[] };
	save_backup: Summary;
	restore_backup: Omit<RestoreReport, "from">;
	delete_backup: undefined;
}

// The card's own.

type Projector = import("../custom_components/projector_control/frontend/projector.js").Projector;
type Dialog = import("../custom_components/projector_control/frontend/dialog.js").Dialog;

type Config = { entity: string } & { [part: `show_${string}`]: boolean };
type Work = () => Promise<unknown>;
type Call<Result> = (action: string, data?: object, entityId?: string, notify?: boolean) => Promise<Result>;
type Ask = <Name extends keyof Responses>(action: Name, data?: object) => Promise<Responses[Name]>;

/** An element as it should be. */
interface View {
	tag: string;
	props: Props;
	children: Child[];
}

type Child = View | string | false | null | undefined;
type Children = (Child | Child[])[];
type Handler = (event: PointerEvent & { target: HTMLInputElement; currentTarget: HTMLElement }) => unknown;

/** Attributes and handlers. An element is kept while its tag and its `key` stay the same. */
interface Props {
	key?: string;
	created?(element: HTMLDialogElement): void;
	[handler: `on${string}`]: Handler | undefined;
	[attribute: string]: unknown;
}

type Describe = (tag: string, props?: Props, ...children: Children) => View;
type Button = (label: Child | Child[], lookOrIcon: string, onclick?: Handler, props?: Props) => View;
type Notice = (role: "alert" | "status", text: string, ...actions: Child[]) => View;
type Line = (name: string, note: Child, ...rest: Children) => View;
type Part = (projector: Projector, showKeys?: () => void) => Child;

/** What a control shows, and where its changes go. */
interface Field {
	label: string;
	value: Value;
	disabled?: boolean;
	send(value: Value): unknown;
	redraw(): void;
}

/** A button that is, or was, held down. */
interface Hold {
	down: boolean;
	repeated: boolean;
}
