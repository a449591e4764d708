//go:build race

package tier

// HasRaceDetector reports whether this is a build with -race.
const HasRaceDetector = true
