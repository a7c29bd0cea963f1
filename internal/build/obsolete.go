package build

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"tsgonest/internal/sidecar"
)

// obsolete lists the files to remove: old outputs, and with deleteOutDir or --clean all else in outDir.
func (d *disk) obsolete(files map[string]output, layout *sidecar.Layout) ([]string, error) {
	if d.recordFile == "" {
		return nil, nil
	}
	last := d.last()
	var obsolete []string
	switch {
	case d.exclusive:
		strangers := strangersIn(layout.OutDir, files)
		if err := d.checkDeletable(layout, strangers); err != nil {
			return nil, err
		}
		obsolete = strangers
	case last.Fingerprint == "" && d.previous == nil:
		// The record is lost, or its build did not finish.
		obsolete = leftovers(strangersIn(layout.OutDir, files), layout)
	}
	if last.Layout.OutDir == layout.OutDir {
		for file, was := range last.Files {
			if _, wanted := files[file]; !wanted && !was.Lasting && stampOf(file) != (stamp{}) && !slices.Contains(layout.Inputs, file) {
				obsolete = append(obsolete, file)
			}
		}
	}
	slices.Sort(obsolete)
	return slices.Compact(obsolete), nil
}

// strangersIn lists the files, links and empty folders below a folder that are not outputs.
func strangersIn(folder string, files map[string]output) []string {
	var strangers []string
	var visit func(folder string) int
	visit = func(folder string) int {
		entries, _ := os.ReadDir(folder)
		for _, entry := range entries {
			name := folder + "/" + entry.Name()
			if _, wanted := files[name]; entry.IsDir() && visit(name) == 0 || !entry.IsDir() && !wanted {
				strangers = append(strangers, name)
			}
		}
		return len(entries)
	}
	visit(folder)
	return strangers
}

// checkDeletable refuses to empty a folder that holds anything which a build cannot make again.
func (d *disk) checkDeletable(layout *sidecar.Layout, strangers []string) error {
	refuse := func(reason string) error {
		return fmt.Errorf("will not empty %s, because %s; give the output a folder of its own with \"outDir\" in %s, or leave out deleteOutDir and --clean",
			layout.OutDir, reason, path.Base(d.config.TSConfig))
	}
	if outDir, root := realPath(layout.OutDir), realPath(d.config.Root); outDir == root || isInside(root, outDir) {
		return refuse("it holds the project")
	}
	for _, file := range slices.Concat(layout.Configs, layout.Inputs) {
		if _, compiled := layout.Sources[file]; isInside(file, layout.OutDir) && (compiled || !isTypeScript(file)) {
			return refuse("it holds the source file " + file)
		}
	}
	for _, file := range strangers {
		if _, ours := d.last().Files[file]; isSource(file) && !ours && !isInstalled(file[len(layout.OutDir):]) {
			return refuse("it holds the source file " + file)
		}
	}
	return nil
}

func realPath(file string) string {
	if resolved, err := filepath.EvalSymlinks(file); err == nil {
		return filepath.ToSlash(resolved)
	}
	return file
}

// leftovers picks, with no record to ask, the outputs whose source map names a source that is gone.
func leftovers(strangers []string, layout *sidecar.Layout) []string {
	gone := map[string]bool{}
	for _, file := range strangers {
		script, isMap := strings.CutSuffix(file, ".map")
		if !isMap || !isJavaScript(script) {
			continue
		}
		var sourceMap struct{ Sources []string }
		if text, err := os.ReadFile(file); err != nil || json.Unmarshal(text, &sourceMap) != nil || len(sourceMap.Sources) != 1 {
			continue
		}
		source := path.Join(parent(file), sourceMap.Sources[0])
		mirrored := layout.RootDir + stem(file)[len(layout.OutDir):]
		if stem(source) == mirrored && stampOf(source) == (stamp{}) {
			gone[stem(file)] = true
		}
	}
	return slices.DeleteFunc(strangers, func(file string) bool {
		isOutput := isJavaScript(file) || strings.HasSuffix(file, ".map") || declarationName.MatchString(file)
		return !strings.HasSuffix(file, besideSuffix) && (!isOutput || !gone[stem(file)])
	})
}

// stem is what a source and all its outputs share: dist/a.dto.tsgonest.d.ts gives dist/a.dto.
func stem(file string) string {
	file = strings.TrimSuffix(file, ".map")
	file = strings.TrimSuffix(file, path.Ext(file))
	file = strings.TrimSuffix(file, ".tsgonest.routes")
	return strings.TrimSuffix(strings.TrimSuffix(file, ".d"), ".tsgonest")
}

// remove deletes files, and the folders of outDir that this leaves empty.
func remove(obsolete []string, files map[string]output, outDir string) error {
	for _, file := range obsolete {
		_, replaced := files[file]
		// A folder that is not empty has been given an output in the meantime.
		if info, err := os.Lstat(file); replaced || err != nil || info.IsDir() && !removeEmpty(file) {
			continue
		}
		if err := os.Remove(file); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("cannot remove the old output %s: %w", file, err)
		}
		folder := parent(file)
		for isInside(folder, outDir) && removeEmpty(folder) {
			folder = parent(folder)
		}
	}
	return nil
}

// removeEmpty removes a folder if it is empty, and never a link to one.
func removeEmpty(folder string) bool {
	info, err := os.Lstat(folder)
	return err == nil && info.IsDir() && os.Remove(folder) == nil
}
