package cli

import (
	"github.com/spf13/cobra"

	"github.com/tilewright/tilewright/internal/workflow/photograph"
	"github.com/tilewright/tilewright/runtime"
)

func untileCommand(catalog *runtime.Catalog) *cobra.Command {
	f := &tilingFlags{photoFlags: photoFlags{catalog: catalog}, plan: photograph.Untile, methods: photograph.UntileMethods}
	command := &cobra.Command{
		Use:   "untile IMAGE... --size N",
		Short: "Make a large texture from a photo, with no repeat inside",
		Long: "Untile looks at each photo, picks a method, says which, and writes NAME_untiled.png: a texture that tiles,\n" +
			"at the photo's pixel scale. Maps of one material are known by their usual names, and share every cut.\n" +
			"Other files are a batch, which carries on past one that fails. Stray objects and transparent holes are healed first.",
		Example: "  tilewright untile gravel.jpg --size 4096\n" +
			"  tilewright untile wall_*.png --size 4096x2048 --seed 3 --save-graph wall.yaml\n" +
			"  tilewright untile lawn1.jpg lawn2.jpg --together --size 4096\n" +
			"  tilewright untile cornice.jpg --axes x --size 4096",
		PreRunE: func(*cobra.Command, []string) error {
			if f.size == "" {
				return usagef("untile needs --size, such as --size 4096")
			}
			return nil
		},
	}
	f.addTo(command, "make the texture `N` square or WxH", "lengthen a trim along `AXES`, x or y, and keep its other side")
	command.Flags().BoolVar(&f.together, "together", false, "join up to four photos of one surface in one texture, named after the first")
	return command
}
