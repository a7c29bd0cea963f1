package assets_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tsgonest/internal/assets"
	"tsgonest/internal/config"
)

func TestList(t *testing.T) {
	// The folder's own name must not be read as a glob.
	root := filepath.ToSlash(t.TempDir()) + "/[my] {app}"
	for _, name := range []string{"src/a.txt", "src/mail/b.hbs", "src/mail/.c.hbs", "public/d.css", "dist/e.txt"} {
		file := filepath.Join(root, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(file), 0o755), os.WriteFile(file, nil, 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	for name, c := range map[string]struct {
		asset   config.Asset
		bundled bool
		want    string
	}{
		"a folder means all in it":     {asset: config.Asset{Include: "mail"}, want: "dist/mail/.c.hbs dist/mail/b.hbs"},
		"a star stays on its level":    {asset: config.Asset{Include: "*"}, want: "dist/a.txt"},
		"an exclusion":                 {asset: config.Asset{Include: "**/*.{hbs,txt}", Exclude: "mail/.*"}, want: "dist/a.txt dist/mail/b.hbs"},
		"an output folder of its own":  {asset: config.Asset{Include: "*.txt", OutDir: root + "/www"}, want: "www/a.txt"},
		"outside the source root":      {asset: config.Asset{Include: "../public/*"}, want: "dist/d.css"},
		"never the output itself":      {asset: config.Asset{Include: "../**/*.txt"}, want: "dist/a.txt"},
		"beside the compiled sources":  {asset: config.Asset{Include: "*.txt", FollowsRootDir: true}, want: "dist/src/a.txt"},
		"beside a bundle and its code": {asset: config.Asset{Include: "*.txt"}, bundled: true, want: "dist/a.txt dist/src/a.txt"},
		"a folder that is not there":   {asset: config.Asset{Include: "gone/**/*"}},
	} {
		t.Run(name, func(t *testing.T) {
			c.asset.Folder = root + "/src"
			cfg := &config.Config{Assets: []config.Asset{c.asset}}
			if c.bundled {
				cfg.BundleEntry = root + "/dist/main.js"
			}
			copies, err := assets.List(cfg, root, root+"/dist")
			var got []string
			for _, asset := range copies {
				got = append(got, strings.TrimPrefix(asset.To, root+"/"))
			}
			if err != nil || !slices.Equal(got, strings.Fields(c.want)) {
				t.Errorf("got %v (%v), want %s", got, err, c.want)
			}
		})
	}
}
