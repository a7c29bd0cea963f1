package cli

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"tsgonest/internal/build"
	"tsgonest/internal/suggest"
)

// parse returns a call even with an error.
func parse(args []string) (*call, error) {
	c := &call{}
	args, passedOn := cutAtDashes(args)
	flags := flagsOf(c)
	if err := flags.Parse(joinOptionalValues(args)); err != nil {
		return c, explain(err, flags)
	}
	if err := c.takeWords(flags.Args()); err != nil {
		return c, err
	}
	if err := c.checkFlags(flags); err != nil {
		return c, err
	}
	c.launch.NodeArgs, c.launch.AppArgs = cutAtDashes(passedOn)
	c.settle()
	return c, c.checkCombination()
}

func cutAtDashes(args []string) (before, after []string) {
	if dashes := slices.Index(args, "--"); dashes >= 0 {
		return args[:dashes], args[dashes+1:]
	}
	return args, nil
}

var portOrCount = regexp.MustCompile(`^(\S*:)?\d+$|^\d+(\.\d+){3}$`)

// joinOptionalValues reads `--debug 9230` as Nest does. pflag wants an optional value after an equals sign.
func joinOptionalValues(args []string) []string {
	var joined []string
	for i, arg := range args {
		if i > 0 && slices.Contains([]string{"--debug", "-d", "--parallel"}, args[i-1]) && portOrCount.MatchString(arg) {
			joined[len(joined)-1] += "=" + arg
		} else {
			joined = append(joined, arg)
		}
	}
	return joined
}

func usageError(format string, args ...any) error {
	return fmt.Errorf("%s\nRun \"tsgonest --help\" for the commands and their flags", fmt.Sprintf(format, args...))
}

func explain(err error, flags *pflag.FlagSet) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		var names []string
		flags.VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
		if nearest, ok := suggest.Nearest(unknown.GetSpecifiedName(), names); ok {
			return fmt.Errorf("unknown flag --%s; did you mean --%s?", unknown.GetSpecifiedName(), nearest)
		}
	}
	return usageError("%v", err)
}

// takeWords reads what is not a flag: the command, then the apps.
func (c *call) takeWords(words []string) error {
	if len(words) > 0 && words[0] == "help" {
		c.help, words = true, words[1:]
	}
	if len(words) > 0 {
		var err error
		if c.named, err = findCommand(words[0]); err != nil {
			return err
		}
		c.apps = words[1:]
	}
	c.command = cmp.Or(c.named, buildCommand)
	if c.command == generateCommand && len(c.apps) > 1 && slices.Contains(schematics, c.apps[0]) {
		return fmt.Errorf(`"tsgonest generate" writes documents; to scaffold, run "nest generate %s"`, strings.Join(c.apps, " "))
	}
	return nil
}

func findCommand(name string) (*command, error) {
	var names []string
	for _, candidate := range commands {
		if slices.Contains(candidate.names, name) {
			return candidate, nil
		}
		names = append(names, candidate.names...)
	}
	if name == "start" {
		return nil, errors.New(`unknown command "start"; use "tsgonest dev", or "tsgonest build" and then node`)
	}
	if slices.Contains(scaffoldCommands, name) {
		return nil, fmt.Errorf(`unknown command %q; tsgonest replaces only Nest's build and start, so run "nest %s"`, name, name)
	}
	if nearest, ok := suggest.Nearest(name, names); ok {
		return nil, fmt.Errorf("unknown command %q; did you mean %q?", name, nearest)
	}
	return nil, usageError("unknown command %q", name)
}

func (c *call) checkFlags(flags *pflag.FlagSet) (err error) {
	flags.Visit(func(flag *pflag.Flag) {
		if c.command.takes(flag.Name) {
			return
		}
		var owners []string
		for _, owner := range commands {
			if owner.takes(flag.Name) {
				owners = append(owners, owner.name())
			}
		}
		err = fmt.Errorf("--%s is a flag of %s, not of %s", flag.Name, strings.Join(owners, " and "), c.command.name())
	})
	return err
}

// settle works out what the command and its flags imply.
func (c *call) settle() {
	c.watch = c.watch || c.command == devCommand
	c.options.Watch = c.watch
	c.options.Mode = c.command.mode
	if c.verify {
		c.options.Mode = build.VerifyGenerated
	}
	if c.webpack {
		c.request.Builder = "webpack"
	} else if c.tsc {
		c.request.Builder = "tsc"
	}
	c.request.Fresh = c.options.Clean
	c.request.ReadOnly = c.command == checkCommand || c.verify || c.options.DumpMetadata
}

func (c *call) checkCombination() error {
	several := c.all || len(c.apps) > 1
	switch {
	case len(c.launch.NodeArgs)+len(c.launch.AppArgs) > 0 && c.command != devCommand:
		return errors.New(`only "tsgonest dev" passes on what follows --`)
	case c.all && len(c.apps) > 0:
		return errors.New("give either --all or the names of projects")
	case c.watch && several:
		return errors.New("one command watches one project; run a command for each")
	case c.watch && c.verify:
		return errors.New("--check answers once, so it cannot be used with --watch")
	case c.options.DumpMetadata && (c.watch || several):
		return errors.New("--dump-metadata prints one project, once")
	}
	return nil
}
