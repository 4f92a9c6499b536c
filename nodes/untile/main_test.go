package untile_test

import (
	"testing"

	"github.com/tilewright/tilewright/internal/tools/testenv"
)

func TestMain(m *testing.M) { testenv.RunManyRenders(m) }
