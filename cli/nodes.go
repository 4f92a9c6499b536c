package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/tilewright/tilewright/internal/workflow/reference"
	"github.com/tilewright/tilewright/runtime"
)

func nodesCommand(catalog *runtime.Catalog) *cobra.Command {
	var asJSON bool
	command := &cobra.Command{
		Use:               "nodes [TYPE | WORD]",
		Short:             "List the node types, describe one, or find one by its name in another tool",
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeNodeTypes(catalog),
		RunE: func(command *cobra.Command, args []string) error {
			out, types := command.OutOrStdout(), catalog.Types()
			if len(args) == 1 {
				one, err := catalog.Lookup(args[0])
				if found := reference.Called(types, args[0]); err != nil && found != "" && !asJSON {
					_, err = io.WriteString(out, found)
					return err
				}
				if err != nil {
					return err
				}
				types = []runtime.Node{one}
			}
			switch {
			case asJSON:
				return printJSON(out, reference.Describe(types))
			case len(args) == 1:
				return reference.WriteNode(out, reference.Describe(types)[0])
			}
			return reference.WriteList(out, types)
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print a list of declarations as JSON")
	return command
}

func completeNodeTypes(catalog *runtime.Catalog) cobra.CompletionFunc {
	return func(*cobra.Command, []string, string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
		for _, n := range catalog.Types() {
			names = append(names, cobra.CompletionWithDesc(n.Type, n.Summary))
		}
		return names, cobra.ShellCompDirectiveNoFileComp
	}
}
