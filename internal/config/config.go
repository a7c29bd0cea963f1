// Package config turns tsgonest.config.*, nest-cli.json and flags into one Config.
package config

import "tsgonest/internal/model"

// Config is all that a build is told, with defaults filled in. Paths are absolute, with forward slashes.
type Config struct {
	// Root is the project's folder. Globs are relative to it.
	Root       string
	CacheDir   string
	TSConfig   string
	SourceRoot string
	// EntryFile is relative to SourceRoot and has no extension, as in nest-cli.json.
	EntryFile string
	// BundleEntry is the file that Nest's bundler would have written. It is empty when none is asked for.
	BundleEntry  string
	DeleteOutDir bool
	// Unchecked is set where nest build checks no types, so that the app may hold type errors.
	Unchecked bool
	Assets    []Asset
	// Exec is the program that runs the app in development. Empty means Node.
	Exec string

	Controllers Filter
	Transforms  Transforms
	Nest        Nest
	OpenAPI     OpenAPI
	Contract    Contract

	// Files are those that the config was read from, or would be if they existed.
	Files []string `json:"-"`
	// Warnings name the settings that are not applied.
	Warnings []model.Diagnostic `json:"-"`
}

// Asset selects files that are copied into the output.
type Asset struct {
	// Folder is where the globs start.
	Folder           string
	Include, Exclude string
	// OutDir is empty for the compiler's.
	OutDir string
	// FollowsRootDir places the copies relative to the compiler's rootDir rather than to Folder.
	FollowsRootDir bool
	// Live assets are read anew by the running app, so a change to one does not restart it.
	Live bool
}

// Filter selects files by glob. An empty Include selects all.
type Filter struct {
	Include []string `json:"include,omitempty"`
	Exclude []string `json:"exclude,omitempty"`
}

// Transforms says which checks are compiled in.
type Transforms struct {
	Validation    bool `json:"validation"`
	Serialization bool `json:"serialization"`
	// UnknownKeys is strip, reject or keep.
	UnknownKeys string `json:"unknownKeys"`
	// Responses is lenient or strict.
	Responses string `json:"responses"`
	// Include holds file globs and type name patterns: exported types that get a companion although no route uses them.
	Include []string `json:"include,omitempty"`
	// Exclude holds type name patterns: types that are documented, but neither checked nor cut.
	Exclude []string `json:"exclude,omitempty"`
}

// Nest is routing that the config states. A nil field is read from the app instead.
type Nest struct {
	Prefix     *model.Prefix
	Versioning *model.Versioning
	Mounts     []model.Mount
}

// OpenAPI describes the document.
type OpenAPI struct {
	// Output is empty for openapi.json in the compiler's outDir.
	Output      string
	Disabled    bool
	SpecVersion string // 3.2 or 3.1
	Title       string
	Version     string
	Description string
	// These are copied into the document as they are.
	Contact, License, Servers, SecuritySchemes, Security model.JSON
}

// Contract describes the client's types.
type Contract struct {
	// Outputs are folders. With none, no contract is written.
	Outputs               []string
	NormalizeAnyToUnknown bool
}
