// Command tsgonest builds NestJS apps.
package main

import (
	"os"

	"tsgonest/internal/cli"
)

// version is set by the Makefile, from package.json.
var version = cli.Unreleased

func main() {
	os.Exit(cli.Main(version, os.Args[1:]))
}
