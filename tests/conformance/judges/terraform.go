// Answers the questions of __init__.py with Terraform's two libraries: "match" as it chooses a
// provider, and "match_core" as it checks required_version.
package main

import (
	"bufio"
	"fmt"
	"os"
	"strings"

	"github.com/apparentlymart/go-versions/versions"
	core "github.com/hashicorp/go-version"
)

func matches(task, version, text string) (bool, error) {
	if task == "match" {
		set, err := versions.MeetingConstraintsStringRuby(text)
		return err == nil && set.Has(versions.MustParseVersion(version)), err
	}
	constraints, err := core.NewConstraint(text)
	return err == nil && constraints.Check(core.Must(core.NewVersion(version))), err
}

func main() {
	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		question := strings.Split(lines.Text(), "\t")
		if holds, err := matches(question[0], question[1], question[2]); err != nil {
			fmt.Fprintln(out, "null")
		} else if holds {
			fmt.Fprintln(out, 1)
		} else {
			fmt.Fprintln(out, 0)
		}
	}
}
