package model

// Setup is what one file does to the app's routing, as far as it is constant.
type Setup struct {
	Position   Position    `json:"position"`
	Prefix     *Prefix     `json:"prefix,omitempty"`
	Versioning *Versioning `json:"versioning,omitempty"`
	Mounts     []Mount     `json:"mounts,omitempty"`
	// GlobalPipes is true when the file registers a pipe for the whole app.
	GlobalPipes bool `json:"globalPipes,omitempty"`
	// Whitelist is true when one of those is a ValidationPipe with whitelist.
	Whitelist bool `json:"whitelist,omitempty"`
	// Refusal is set when that pipe does not give Nest's usual 400.
	Refusal *Refusal `json:"refusal,omitempty"`
	Doubts  []Doubt  `json:"doubts,omitempty"`
}

// Refusal is how a ValidationPipe answers bad input.
type Refusal struct {
	Status int `json:"status"`
	// OwnBody is true when an exceptionFactory makes the body.
	OwnBody bool `json:"ownBody"`
}

// Loading is a file's place among the app's imports. It may claim too much, but not too little.
type Loading struct {
	// Names are those by which other files may mention this one; Loads, those that it mentions.
	Names []string `json:"names"`
	Loads []string `json:"loads"`
	// Starts is true when the file may create an app.
	Starts bool `json:"starts,omitempty"`
	// Computed is true when it imports a path that is only known at run time.
	Computed bool `json:"computed,omitempty"`
}

// Doubt is a part of the setup that only running the app would settle.
type Doubt struct {
	// Setting is the key under "nestjs" that settles it: globalPrefix, versioning or mounts.
	Setting  string   `json:"setting"`
	Position Position `json:"position"`
}

// Prefix is the argument of setGlobalPrefix.
type Prefix struct {
	Path string `json:"path"`
	// Computed is true when the path is only known at run time. The exclusions may still be constant.
	Computed bool        `json:"computed,omitempty"`
	Exclude  []Exclusion `json:"exclude,omitempty"`
}

// Exclusion keeps a route out of the global prefix. An empty Method means all.
type Exclusion struct {
	Path   string `json:"path"`
	Method string `json:"method,omitempty"`
}

// Versioning is the argument of enableVersioning.
type Versioning struct {
	// Type is URI, HEADER, MEDIA_TYPE or CUSTOM.
	Type     string   `json:"type"`
	Defaults []string `json:"defaults,omitempty"`
	// Prefix comes before a URI version; nil means "v".
	Prefix *string `json:"prefix,omitempty"`
	Header string  `json:"header,omitempty"`
	Key    string  `json:"key,omitempty"`
}

// Mount places a controller under a RouterModule path.
type Mount struct {
	Path       string `json:"path"`
	Controller string `json:"controller"`
	// File declares the controller; empty matches any file.
	File string `json:"file,omitempty"`
}
