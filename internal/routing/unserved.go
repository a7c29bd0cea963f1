package routing

import (
	"fmt"

	"tsgonest/internal/model"
)

// hideUnserved takes out of the documents the controllers whose files the app never loads.
func hideUnserved(program *model.Program) []model.Diagnostic {
	loaded, known := loadedFiles(program.Loadings)
	var unserved []*model.Controller
	for _, controller := range program.Controllers {
		if !loaded[controller.Position.File] {
			unserved = append(unserved, controller)
		}
	}
	// Where most are out of reach, the app must be finding them in some other way.
	if !known || 2*len(unserved) >= len(program.Controllers) {
		return nil
	}
	var diagnostics []model.Diagnostic
	for _, controller := range unserved {
		documented := false
		for _, route := range controller.Routes {
			documented = documented || !route.Hidden
			route.Hidden = true
		}
		if documented {
			diagnostics = append(diagnostics, model.Diagnostic{
				Severity: model.Warning,
				Code:     "unserved-controller",
				Message:  fmt.Sprintf("No chain of imports leads from the app's start to %s, so Nest does not serve it and the documents leave it out.", controller.Name),
				Hint:     "List it in a module that the app imports, or tag it @hidden. If a library loads it, name the controllers' files in controllers.include.",
				Position: controller.Position,
			})
		}
	}
	return diagnostics
}

// loadedFiles follows imports from the files that start an app. It gives up at one whose path is computed.
func loadedFiles(loadings map[string]*model.Loading) (loaded map[string]bool, known bool) {
	filesNamed := map[string][]string{}
	var pending []string
	for file, loading := range loadings {
		for _, name := range loading.Names {
			filesNamed[name] = append(filesNamed[name], file)
		}
		if loading.Starts {
			pending = append(pending, file)
		}
	}
	loaded = map[string]bool{}
	for ; len(pending) > 0; pending = pending[1:] {
		file := pending[0]
		if loadings[file].Computed {
			return nil, false
		}
		loaded[file] = true
		for _, name := range loadings[file].Loads {
			pending = append(pending, filesNamed[name]...)
			delete(filesNamed, name)
		}
	}
	return loaded, true
}
