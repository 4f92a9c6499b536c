package imagefile

import "github.com/tilewright/tilewright/internal/files/imagefile/png"

const (
	recipeKeyword = "tilewright"
	// longestRecipe leaves room for a graph of 8 MiB and its subgraphs.
	longestRecipe = 32 << 20
)

// Recipe returns the graph that a file carries, or "" if it carries none.
func Recipe(data []byte) (string, error) {
	if !startsWith(data, png.Signature) {
		return "", nil
	}
	text, err := png.FindText(data, recipeKeyword, longestRecipe)
	return text, PNG.unreadable(err)
}

// ReplaceRecipe returns in pieces the file that Encode would have written with
// another recipe, which is not empty. It is asked for only if the file carries one.
// data may be only the file's start, up to RecipeEnd.
func ReplaceRecipe(data []byte, recipe func() string) [][]byte {
	return png.ReplaceText(data, recipeKeyword, recipe)
}

// RecipeEnd says where Encode's recipe ends, by a file's first hundred bytes. It is zero if there is none.
func RecipeEnd(start []byte) int { return png.TextEnd(start, recipeKeyword) }
