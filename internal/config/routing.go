package config

import (
	"cmp"
	"encoding/json"

	"tsgonest/internal/model"
)

// routingSettings is the "nestjs" key.
type routingSettings struct {
	GlobalPrefix *prefixSettings
	Versioning   *versioningSettings
	Mounts       []struct {
		Path        string
		Controllers []string
	}
}

// prefixSettings is the global prefix, or one of its exclusions. Either may be written as its path alone.
type prefixSettings struct {
	Path    string
	Method  string
	Exclude []prefixSettings
}

// UnmarshalJSON reads both forms.
func (p *prefixSettings) UnmarshalJSON(text []byte) error {
	if path, ok := model.JSON(text).Text(); ok {
		p.Path = path
		return nil
	}
	type fields prefixSettings
	return json.Unmarshal(text, (*fields)(p))
}

type versioningSettings struct {
	Type           string
	DefaultVersion oneOrMany
	// Prefix is a string, or false for none.
	Prefix      model.JSON
	Header, Key string
}

func (r routingSettings) resolve() Nest {
	var nest Nest
	if r.GlobalPrefix != nil {
		nest.Prefix = r.GlobalPrefix.resolve()
	}
	if r.Versioning != nil {
		nest.Versioning = r.Versioning.resolve()
	}
	if r.Mounts != nil {
		// An empty list says that nothing is mounted, whereas nil leaves it to the app.
		nest.Mounts = []model.Mount{}
	}
	for _, mount := range r.Mounts {
		for _, controller := range mount.Controllers {
			nest.Mounts = append(nest.Mounts, model.Mount{Path: mount.Path, Controller: controller})
		}
	}
	return nest
}

func (p *prefixSettings) resolve() *model.Prefix {
	prefix := &model.Prefix{Path: p.Path}
	if p.Exclude != nil {
		// An empty list says that nothing is excluded, whereas nil leaves it to the app.
		prefix.Exclude = []model.Exclusion{}
	}
	for _, route := range p.Exclude {
		if route.Method == "ALL" {
			route.Method = ""
		}
		prefix.Exclude = append(prefix.Exclude, model.Exclusion{Path: route.Path, Method: route.Method})
	}
	return prefix
}

func (v *versioningSettings) resolve() *model.Versioning {
	versioning := &model.Versioning{Type: cmp.Or(v.Type, "URI"), Header: v.Header, Key: v.Key}
	for _, version := range v.DefaultVersion {
		if version == "VERSION_NEUTRAL" {
			version = model.NeutralVersion
		}
		versioning.Defaults = append(versioning.Defaults, version)
	}
	if v.Prefix != "" {
		prefix, _ := v.Prefix.Text()
		versioning.Prefix = &prefix
	}
	return versioning
}
