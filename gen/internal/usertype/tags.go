package usertype

import (
	"go/build"
	"go/build/constraint"
	"slices"
)

// "go generate -tags" does not pass its tags on. But they must have met the constraints of
// the file that it is running, and of one that declares each type.

// buildTags returns the given tags, and any more that it takes to build those files.
func buildTags(dir string, files []source, given, typeNames []string, running string) []string {
	tags := tagsToBuild(dir, given, sourcesWhere(files, func(f source) bool { return f.name == running }))
	for _, name := range typeNames {
		tags = tagsToBuild(dir, tags, sourcesWhere(files, func(f source) bool { return declaresType(f.File, name) }))
	}
	return tags
}

// tagsToBuild adds the fewest tags that have one of the files built, or none if that cannot be.
func tagsToBuild(dir string, tags []string, files []source) []string {
	var options [][]string
	for _, file := range files {
		for _, more := range subsets(userTags(sourceConstraint(file.File))) {
			context := build.Default
			context.BuildTags = slices.Concat(tags, more)
			if built, _ := context.MatchFile(dir, file.name); built {
				options = append(options, context.BuildTags)
			}
		}
	}
	if len(options) == 0 {
		return tags
	}
	return slices.MinFunc(options, func(a, b []string) int { return len(a) - len(b) })
}

// userTags returns those of a constraint's tags that are a user's to set.
func userTags(expr constraint.Expr) (tags []string) {
	if expr == nil {
		return nil
	}
	expr.Eval(func(tag string) bool { // it visits every tag
		isSystem := nameConstraint("a_"+tag+".go") != nil
		if !isSystem && !slices.Contains([]string{"ignore", "cgo", "unix"}, tag) && !slices.Contains(tags, tag) {
			tags = append(tags, tag)
		}
		return true
	})
	return tags
}

func subsets(tags []string) [][]string {
	all := [][]string{nil}
	for _, tag := range tags {
		for _, subset := range all {
			all = append(all, append(slices.Clip(subset), tag))
		}
	}
	return all
}
