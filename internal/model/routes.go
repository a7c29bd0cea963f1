package model

// Controller is a class that Nest routes requests to, with its inherited routes.
type Controller struct {
	Name string `json:"name"`
	// Position is that of the class's name.
	Position Position `json:"position"`
	// Paths is empty when the decorator's path cannot be read. No path at all is [""].
	Paths    []string `json:"paths,omitempty"`
	Versions []string `json:"versions,omitempty"`
	Routes   []*Route `json:"routes,omitempty"`
	Doc      Doc      `json:"doc,omitzero"`
}

// NeutralVersion stands for Nest's VERSION_NEUTRAL.
const NeutralVersion = "*"

// Route is one handler. What the controller says for all its routes (tags,
// security, throws, hidden, deprecated) is already merged in.
type Route struct {
	// Handler is the name of the method.
	Handler  string   `json:"handler"`
	Position Position `json:"position"`
	// Method is an upper-case verb, or ALL.
	Method string `json:"method"`
	// Paths is empty when the decorator's path cannot be read. No path at all is [""].
	Paths      []string     `json:"paths,omitempty"`
	Versions   []string     `json:"versions,omitempty"`
	Parameters []*Parameter `json:"parameters,omitempty"`
	Response   Response     `json:"response"`
	// Others are further documented responses, such as @throws.
	Others []Response `json:"others,omitempty"`
	// Property marks a route written as a class property with route(), not as a method.
	Property bool `json:"property,omitempty"`

	OperationID string        `json:"operationId,omitempty"`
	Summary     string        `json:"summary,omitempty"`
	Tags        []string      `json:"tags,omitempty"`
	Security    []Requirement `json:"security,omitempty"`
	// Public marks a route that needs no credentials, whatever the document's default is.
	Public bool `json:"public,omitempty"`
	Hidden bool `json:"hidden,omitempty"`
	Doc    Doc  `json:"doc,omitzero"`

	// Endpoints are the addresses that the app serves. Package routing sets them.
	Endpoints []Endpoint `json:"endpoints,omitempty"`
}

// Requirement is one way to authorize a request.
type Requirement struct {
	Scheme string   `json:"scheme"`
	Scopes []string `json:"scopes,omitempty"`
}

// Endpoint is one served address of a route. An optional segment makes two.
type Endpoint struct {
	// Path is in Nest's spelling, normalised: /api/users/:id, /docs/*rest.
	Path string `json:"path"`
	// Template is in OpenAPI's spelling: /api/users/{id}.
	Template  string     `json:"template"`
	Variables []Variable `json:"variables,omitempty"`
	// Version is set when the request must ask for it outside the path.
	Version *VersionSelector `json:"version,omitempty"`
}

// Variable is a placeholder in a path.
type Variable struct {
	Name     string `json:"name"`
	Wildcard bool   `json:"wildcard,omitempty"`
	// Unnamed marks a bare *, which may also match nothing.
	Unnamed bool `json:"unnamed,omitempty"`
	// Pattern is anchored.
	Pattern string `json:"pattern,omitempty"`
}

// VersionSelector says how a request picks a version of a route.
type VersionSelector struct {
	Version string `json:"version"`
	// Header carries Value. Both are empty under custom versioning.
	Header string `json:"header,omitempty"`
	Value  string `json:"value,omitempty"`
}

// Source is the part of a request that a parameter comes from.
type Source string

// The parts of a request.
const (
	InBody   Source = "body"
	InQuery  Source = "query"
	InPath   Source = "path"
	InHeader Source = "header"
	// InFile is an upload that multer puts beside the body.
	InFile Source = "file"
)

// Parameter is a value that a handler takes from the request.
type Parameter struct {
	// Index is the place among the handler's arguments; -1 when it is only documented.
	Index int    `json:"index"`
	In    Source `json:"in"`
	// Name is the key within that part, or empty for the whole part.
	Name     string `json:"name,omitempty"`
	Type     *Type  `json:"type"`
	Optional bool   `json:"optional,omitempty"`
	// Default is documented, and stands in for a missing value.
	Default JSON `json:"default,omitempty"`
	// Validate is false where a pipe, a schema or class-validator is in charge, or checks are turned off.
	Validate bool `json:"validate,omitempty"`
	// Delegated marks a class-validator class that only a global pipe can be validating.
	Delegated bool `json:"delegated,omitempty"`
	// Piped marks a value that a pipe or a schema of its own may refuse.
	Piped bool `json:"piped,omitempty"`
	// Whitelisted marks a plain class whose every field a ValidationPipe with whitelist would strip, if it saw the class.
	Whitelisted bool `json:"whitelisted,omitempty"`
	// ContentType is the media type of a body.
	ContentType string `json:"contentType,omitempty"`
	Doc         Doc    `json:"doc,omitzero"`
}

// The media types that decide how a body is written.
const (
	MediaJSON      = "application/json"
	MediaText      = "text/plain"
	MediaMultipart = "multipart/form-data"
	MediaForm      = "application/x-www-form-urlencoded"
	MediaBytes     = "application/octet-stream"
	MediaJSONLines = "application/x-ndjson"
	MediaEvents    = "text/event-stream"
)

// Body is the sort of content that a response has.
type Body string

// The sorts of response.
const (
	// BodyValue is the handler's result as Nest sends it: an object or array as
	// JSON, a bare string, number or boolean as text, null or undefined as nothing.
	BodyValue  Body = "value"
	BodyEmpty  Body = "empty"
	BodyBinary Body = "binary"
	// BodyEvents is a stream of server-sent events. Type is one event: an object
	// with data and perhaps event or type, id and retry, or a union of those.
	BodyEvents Body = "events"
)

// Response is one outcome of a route.
type Response struct {
	// Status is 0 for OpenAPI's default response.
	Status int  `json:"status"`
	Body   Body `json:"body"`
	// Type has Promise and Observable taken off. It is nil for an empty body.
	// A binary body has one only where it is a stream of JSON lines: that of a line.
	Type *Type `json:"type,omitempty"`
	// Serialize is true when the handler's result is to be cut to Type, or to void if there is none.
	Serialize bool `json:"serialize,omitempty"`
	// ContentType is set only where the app states one.
	ContentType string `json:"contentType,omitempty"`
	Description string `json:"description,omitempty"`
	// Headers are the constant ones from @Header() and @Redirect().
	Headers map[string]string `json:"headers,omitempty"`
}
