package routing

import (
	"cmp"

	"tsgonest/internal/model"
)

// versionsOf lists the versions that a route answers. Without versioning, Nest ignores those that it declares.
func (a *app) versionsOf(controller *model.Controller, route *model.Route) []string {
	if a.versioning != nil {
		for _, versions := range [][]string{route.Versions, controller.Versions, a.versioning.Defaults} {
			if len(versions) > 0 {
				return versions
			}
		}
	}
	return []string{model.NeutralVersion}
}

func (a *app) versionSegment(version string) string {
	if version == model.NeutralVersion || a.versioning.Type != "URI" {
		return ""
	}
	prefix := "v"
	if a.versioning.Prefix != nil {
		prefix = *a.versioning.Prefix
	}
	return trimEndSlash(join("", prefix+version))
}

func (a *app) selector(version string) *model.VersionSelector {
	if version == model.NeutralVersion {
		return nil
	}
	switch a.versioning.Type {
	case "URI":
		return nil
	case "HEADER":
		return &model.VersionSelector{Version: version, Header: cmp.Or(a.versioning.Header, "Accept-Version"), Value: version}
	case "MEDIA_TYPE":
		value := "application/json;" + cmp.Or(a.versioning.Key, "v=") + version
		return &model.VersionSelector{Version: version, Header: "Accept", Value: value}
	default:
		return &model.VersionSelector{Version: version}
	}
}
