package cli

import (
	"github.com/spf13/cobra"

	"github.com/tilewright/tilewright/internal/workflow/photograph"
	"github.com/tilewright/tilewright/runtime"
)

func seamlessCommand(catalog *runtime.Catalog) *cobra.Command {
	f := &tilingFlags{photoFlags: photoFlags{catalog: catalog}, plan: photograph.Seamless, methods: photograph.SeamlessMethods}
	command := &cobra.Command{
		Use:   "seamless IMAGE...",
		Short: "Make a photo tile",
		Long: "Seamless looks at each photo, picks a method, says which, and writes NAME_seamless.png.\n" +
			"Maps of one material are known by their usual names, and share every cut. Other files are a batch,\n" +
			"which carries on past one that fails. An image that already tiles is written as it is.\n" +
			"Stray objects and transparent holes are healed first.",
		Example: "  tilewright seamless wall.jpg\n" +
			"  tilewright seamless wall.jpg --size 1024 -o wall_tile.png --save-graph wall.yaml\n" +
			"  tilewright seamless cornice.jpg --axes x --avoid pigeon.png\n" +
			"  tilewright seamless bark_albedo.png bark_normal.png bark_height.png --out-dir tiles",
	}
	f.addTo(command, "make the tile `N` square or WxH, from a crop of that shape (default: the photo's own pixels)",
		"make a trim that repeats on `AXES` alone: x or y")
	return command
}
