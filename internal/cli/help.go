package cli

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/pflag"
)

// help describes a command, or with nil the whole program.
func help(c *command) string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 3, ' ', 0)
	if c != nil {
		fmt.Fprintf(table, "%s.\n\nUsage: tsgonest %s [flags] %s\n\nFlags:\n", c.summary, c.name(), c.operands)
		listFlags(table, slices.Concat(c.flags, commonFlags))
	} else {
		fmt.Fprint(table, "Builds a NestJS app, and derives validation, serialization and OpenAPI from its types.\n\n",
			"Usage: tsgonest [command] [flags]\n\nCommands:\n")
		for _, listed := range commands {
			fmt.Fprintf(table, "  %s\t%s\n", strings.Join(listed.names, ", "), listed.summary)
		}
		fmt.Fprint(table, "\nFlags of build, which runs when no command is given:\n")
		listFlags(table, slices.Concat(buildCommand.flags, commonFlags, []string{"version"}))
		fmt.Fprint(table, "\nRun \"tsgonest <command> --help\" for the flags of another command.\n",
			"Exit codes: 0 built, 1 errors in your code, 2 bad usage, config or set-up.\n")
	}
	table.Flush()
	return text.String()
}

func listFlags(table *tabwriter.Writer, names []string) {
	flags := flagsOf(&call{})
	for _, name := range names {
		flag := flags.Lookup(name)
		value, usage := pflag.UnquoteUsage(flag)
		spelling := "    --" + name
		if flag.Shorthand != "" {
			spelling = "-" + flag.Shorthand + ", --" + name
		}
		if value != "" && flag.NoOptDefVal != "" {
			spelling += " [" + value + "]"
		} else if value != "" {
			spelling += " <" + value + ">"
		}
		fmt.Fprintf(table, "  %s\t%s\n", spelling, usage)
	}
}
