// A Redis module that times the server's own intset functions.
//
//   BENCH.LOAD file   reads a workload: int64s, as redis.go writes them
//   BENCH.RUN kind    runs it, and replies with nanoseconds and a checksum
//
// It declares the few API functions that it needs, so it builds without headers.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

void *intsetNew(void);
void *intsetAdd(void *set, int64_t value, uint8_t *added);
void *intsetRemove(void *set, int64_t value, int *removed);
uint8_t intsetFind(void *set, int64_t value);

typedef int command(void *ctx, void **argv, int argc);
static void (*set_attributes)(void *ctx, const char *name, int version, int api);
static int (*create_command)(void *ctx, const char *name, command *run, const char *flags, int, int, int);
static const char *(*string_of)(void *string, size_t *length);
static int (*reply_array)(void *ctx, long length);
static int (*reply_integer)(void *ctx, long long value);
static int (*reply_error)(void *ctx, const char *message);
static void (*redis_free)(void *memory);

static struct { int64_t sets, members, queries; } count;
static int64_t *members; // count.members for each set
static int64_t *targets; // the set of each query
static int64_t *values;  // the value of each query
static void **sets;

static void free_sets(void) {
	for (int64_t i = 0; i < count.sets; i++) {
		redis_free(sets[i]);
		sets[i] = NULL;
	}
}

static long long build(void) {
	long long total = 0;
	for (int64_t i = 0; i < count.sets; i++) {
		void *set = intsetNew();
		for (int64_t j = 0; j < count.members; j++) {
			uint8_t added;
			set = intsetAdd(set, members[i * count.members + j], &added);
			total += added;
		}
		sets[i] = set;
	}
	return total;
}

static long long find_hot(void) {
	long long total = 0;
	void *set = sets[0];
	for (int64_t i = 0; i < count.queries; i++) total += intsetFind(set, values[i]);
	return total;
}

static long long find_cold(void) {
	long long total = 0;
	for (int64_t i = 0; i < count.queries; i++) total += intsetFind(sets[targets[i]], values[i]);
	return total;
}

static long long churn(void) {
	long long total = 0;
	void *set = sets[0];
	for (int64_t i = 0; i < count.queries; i += 2) {
		uint8_t added;
		int removed;
		set = intsetAdd(set, values[i], &added);
		set = intsetRemove(set, values[i + 1], &removed);
		total += added + removed;
	}
	sets[0] = set;
	return total;
}

static int read_array(FILE *file, int64_t **array, int64_t length) {
	*array = realloc(*array, (length + 1) * sizeof **array);
	return *array && fread(*array, sizeof **array, length, file) == (size_t)length;
}

static int load(void *ctx, void **argv, int argc) {
	FILE *file = argc == 2 ? fopen(string_of(argv[1], NULL), "rb") : NULL;
	if (!file) return reply_error(ctx, "ERR cannot open the workload");
	free_sets();
	free(sets);
	int ok = fread(&count, sizeof count, 1, file) == 1 &&
		(sets = calloc(count.sets, sizeof *sets)) &&
		read_array(file, &members, count.sets * count.members) &&
		read_array(file, &targets, count.queries) &&
		read_array(file, &values, count.queries);
	fclose(file);
	return ok ? reply_integer(ctx, build()) : reply_error(ctx, "ERR cannot read the workload");
}

static long long nanoseconds(void) {
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static int run(void *ctx, void **argv, int argc) {
	if (argc != 2) return reply_error(ctx, "ERR want a kind of work");
	const char *kind = string_of(argv[1], NULL);
	long long (*work)(void) = !strcmp(kind, "hot") ? find_hot : !strcmp(kind, "cold") ? find_cold
		: !strcmp(kind, "churn") ? churn : build;
	if (work == build || work == churn) free_sets();
	if (work == churn) build();

	long long start = nanoseconds(), checksum = work(), elapsed = nanoseconds() - start;
	reply_array(ctx, 2);
	reply_integer(ctx, elapsed);
	return reply_integer(ctx, checksum);
}

int RedisModule_OnLoad(void *ctx, void **argv, int argc) {
	(void)argv, (void)argc;
	// The context's first field is the function that looks up the rest of the API.
	int (*lookup)(const char *name, void *function) = *(void **)ctx;
	if (lookup("RedisModule_SetModuleAttribs", &set_attributes) ||
		lookup("RedisModule_CreateCommand", &create_command) ||
		lookup("RedisModule_StringPtrLen", &string_of) ||
		lookup("RedisModule_ReplyWithArray", &reply_array) ||
		lookup("RedisModule_ReplyWithLongLong", &reply_integer) ||
		lookup("RedisModule_ReplyWithError", &reply_error) ||
		lookup("RedisModule_Free", &redis_free)) return 1;
	set_attributes(ctx, "bench", 1, 1);
	return create_command(ctx, "bench.load", load, "", 0, 0, 0) || create_command(ctx, "bench.run", run, "", 0, 0, 0);
}
