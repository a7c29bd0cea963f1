package cli_test

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/rogpeppe/go-internal/testscript"

	"tsgonest/internal/cli"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"tsgonest": func() { os.Exit(cli.Main(cmp.Or(os.Getenv("RELEASE"), cli.Unreleased), os.Args[1:])) },
	})
}

// defaultFiles are written unless a script brings its own.
var defaultFiles = map[string]string{
	"package.json": `{ "type": "module" }`,
	"tsconfig.json": `{
		"compilerOptions": {
			"module": "nodenext", "target": "es2022", "lib": ["es2022"], "types": [], "strict": true, "skipLibCheck": true,
			"experimentalDecorators": true, "emitDecoratorMetadata": true, "rootDir": "src", "outDir": "dist"
		},
		"include": ["src"]
	}`,
}

// TestScripts runs each file of testdata/script: a project, commands, and what they must print.
func TestScripts(t *testing.T) {
	repository, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	linkScripts(t, repository)
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("REPOSITORY", repository)
			for name, text := range defaultFiles {
				if _, err := os.Stat(filepath.Join(env.WorkDir, name)); err != nil {
					if err := os.WriteFile(filepath.Join(env.WorkDir, name), []byte(text), 0o644); err != nil {
						return err
					}
				}
			}
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "install": install, "list": list, "resave": resave, "touchmany": touchMany,
		},
	})
}

// linkScripts puts the Node scripts beside the test's binary, where an installed one has them.
func linkScripts(t *testing.T, repository string) {
	command, err := exec.LookPath("tsgonest")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"sidecar.mjs", "evaluate-config.mjs"} {
		script := filepath.Join(repository, "npm/dist", name)
		if _, err := os.Stat(script); err != nil {
			t.Fatalf("%v; run make build first", err)
		}
		if err := os.Symlink(script, filepath.Join(filepath.Dir(command), name)); err != nil && !errors.Is(err, fs.ErrExist) {
			t.Fatal(err)
		}
	}
}

// exits CODE COMMAND... runs a command that must end with exactly that code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("the exit code is %d, not %s", code, args[0])
	}
}

// install PACKAGE... links packages, or whole scopes, from the repository's node_modules.
func install(ts *testscript.TestScript, _ bool, names []string) {
	for _, name := range names {
		link := ts.MkAbs(filepath.Join("node_modules", name))
		ts.Check(os.MkdirAll(filepath.Dir(link), 0o755))
		ts.Check(os.Symlink(filepath.Join(ts.Getenv("REPOSITORY"), "node_modules", name), link))
	}
}

// list FOLDER prints the files below a folder.
func list(ts *testscript.TestScript, _ bool, args []string) {
	out := ts.Stdout()
	ts.Check(fs.WalkDir(os.DirFS(ts.MkAbs(args[0])), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			_, err = fmt.Fprintln(out, name)
		}
		return err
	}))
}

// resave FORM FILE... writes UTF-8 files again as an editor on Windows might: crlf, bom, utf16le or utf16be.
func resave(ts *testscript.TestScript, _ bool, args []string) {
	for _, file := range args[1:] {
		text := ts.ReadFile(file)
		var data []byte
		switch args[0] {
		case "crlf":
			data = []byte(strings.ReplaceAll(text, "\n", "\r\n"))
		case "bom":
			data = []byte("\ufeff" + text)
		default:
			order := map[string]binary.ByteOrder{"utf16le": binary.LittleEndian, "utf16be": binary.BigEndian}[args[0]]
			data, _ = binary.Append(nil, order, utf16.Encode([]rune("\ufeff"+text)))
		}
		ts.Check(os.WriteFile(ts.MkAbs(file), data, 0o644))
	}
}

// touchmany COUNT FOLDER fills a folder with numbered .txt files, a hundred to a subfolder.
func touchMany(ts *testscript.TestScript, _ bool, args []string) {
	count, err := strconv.Atoi(args[0])
	ts.Check(err)
	for i := range count {
		file := ts.MkAbs(fmt.Sprintf("%s/%d/%d.txt", args[1], i/100, i))
		ts.Check(os.MkdirAll(filepath.Dir(file), 0o755))
		ts.Check(os.WriteFile(file, []byte(strconv.Itoa(i)), 0o644))
	}
}
