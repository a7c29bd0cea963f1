package cli

import (
	"io"

	"github.com/spf13/pflag"

	"tsgonest/internal/build"
	"tsgonest/internal/config"
	"tsgonest/internal/dev"
)

// call is a parsed command line.
type call struct {
	command *command
	// named is the command if the user wrote one.
	named *command
	apps  []string
	// testFormat is the module format that a test runner's plugin asks for.
	testFormat string

	request config.Request
	options build.Options
	launch  dev.Launch

	help, version, watch, all, verify, timing, silent, preserveOutput bool
	webpack, tsc                                                      bool
}

// defaultInspector is where Node's debugger listens unless it is told otherwise.
const defaultInspector = "127.0.0.1:9229"

// flagsOf declares the flags of all commands. A word in backticks names a flag's value in the help.
func flagsOf(c *call) *pflag.FlagSet {
	flags := pflag.NewFlagSet("tsgonest", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)

	flags.StringVarP(&c.request.TSConfig, "project", "p", "", "The `tsconfig` to build; also spelled --path")
	flags.StringVarP(&c.request.File, "config", "c", "", "A `file` to read instead of tsgonest.config.* or nest-cli.json")
	flags.BoolVar(&c.timing, "timing", false, "Print how long each phase took")
	flags.BoolVar(&c.silent, "silent", false, "Print only warnings and errors")
	flags.BoolVarP(&c.help, "help", "h", false, "Show this help")
	flags.BoolVarP(&c.version, "version", "v", false, "Show the version")

	flags.BoolVarP(&c.watch, "watch", "w", false, "Run again after each change")
	flags.BoolVar(&c.preserveOutput, "preserveWatchOutput", false, "Do not clear the screen after a change")
	flags.BoolVar(&c.all, "all", false, "Take every project of a monorepo")
	flags.BoolVar(&c.options.Clean, "clean", false, "Ignore the cache, and remove all else from the output folder")
	flags.StringArrayVar(&c.request.Assets, "assets", nil, "Also copy what this `glob` matches in the source root; repeatable")
	flags.BoolVar(&c.options.NoCheck, "no-check", false, "Skip type checking")
	flags.BoolVar(&c.options.DumpMetadata, "dump-metadata", false, "Print the routes and types as JSON, and write nothing")
	flags.BoolVar(&c.verify, "check", false, "Write nothing, and exit with 1 if the files on disk are stale")

	flags.StringVar(&c.request.EntryFile, "entry", "", "The source `file` to run, instead of main")
	flags.StringVarP(&c.launch.Exec, "exec", "e", "", "The `program` that runs the app, instead of node")
	flags.StringArrayVar(&c.launch.EnvFiles, "env-file", nil, "Load variables from a `file`; repeatable")
	flags.StringVarP(&c.launch.Inspector, "debug", "d", "", "Start Node's debugger, on `host:port` if given")
	flags.Lookup("debug").NoOptDefVal = defaultInspector
	flags.BoolVar(&c.launch.NoSourceMaps, "no-source-maps", false, "Show compiled lines in stack traces")

	declareNestFlags(flags, c)
	flags.StringVar(&c.testFormat, "for-tests", "", "")
	return flags
}

// declareNestFlags lets a script that called nest keep its flags.
func declareNestFlags(flags *pflag.FlagSet, c *call) {
	flags.StringVar(&c.request.TSConfig, "path", "", "")
	flags.StringVar(&c.request.EntryFile, "entryFile", "", "")
	flags.StringVar(&c.request.SourceRoot, "sourceRoot", "", "")
	flags.StringVarP(&c.request.Builder, "builder", "b", "", "")
	flags.BoolVar(&c.webpack, "webpack", false, "")
	flags.BoolVar(&c.tsc, "tsc", false, "")
	flags.BoolVar(&c.request.TypeCheck, "type-check", false, "")
	flags.BoolVar(&c.options.NoCheck, "no-type-check", false, "")

	// These tune a builder that we replace, or ask for what we do anyway.
	for _, name := range []string{"webpackPath", "rspackPath", "parallel"} {
		flags.String(name, "", "")
	}
	flags.Lookup("parallel").NoOptDefVal = "all"
	for _, name := range []string{
		"watchAssets", "emit-declarations", "bundle-dependencies", "no-bundle-dependencies", "shell", "no-shell",
	} {
		flags.Bool(name, false, "")
	}
}
