/*
 * What any kernel code expects, and the loop that answers each line of numbers with a line of numbers.
 * The last line is the number of decisions that the kernel's code really made.
 */
#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef uint16_t u16;
typedef uint32_t u32;
typedef int32_t s32;
typedef unsigned long long u64;
typedef long long s64;
typedef s64 ktime_t;

#define NOTHING(...) ((void)0)
#define U64_MAX ULLONG_MAX
#define S64_MAX LLONG_MAX
#define KTIME_MAX LLONG_MAX
#define NSEC_PER_USEC 1000L
#define USEC_PER_MSEC 1000L
#define NSEC_PER_MSEC 1000000L
#define SCHED_CAPACITY_SHIFT 10
#define SCHED_CAPACITY_SCALE 1024L
#define SCHED_CPUFREQ_IOWAIT 1
#define MAX_CPUS 16
#define CONFIG_SMP
#define CONFIG_NO_HZ_COMMON

#define __init
#define __maybe_unused
#define fallthrough
#define likely(x) (x)
#define unlikely(x) (x)
#define READ_ONCE(x) (x)
#define WRITE_ONCE(x, value) ((x) = (value))
#define WARN_ON(x) (x)
#define WARN_ON_ONCE(x) (x)
#define WARN_ONCE(x, ...) (x)
#define BUILD_BUG_ON NOTHING
#define EXPORT_SYMBOL_GPL(name)
#define pr_debug NOTHING
#define pr_err NOTHING
#define dev_dbg NOTHING
#define dev_warn NOTHING
#define mutex_init NOTHING
#define mutex_lock NOTHING
#define mutex_unlock NOTHING
#define raw_spin_lock NOTHING
#define raw_spin_unlock NOTHING
#define rcu_read_lock NOTHING
#define rcu_read_unlock NOTHING
#define rcu_read_lock_held() true
#define rcu_dereference(pointer) (pointer)
#define rcu_dereference_all(pointer) (pointer)
#define guard(kind) NOTHING
#define scoped_guard(...)
#define lockdep_assert NOTHING
#define lockdep_assert_held NOTHING
#define smp_mb NOTHING
#define smp_rmb NOTHING
#define smp_wmb NOTHING
#define sched_feat(name) true
#define kzalloc(size, flags) calloc(1, size)
#define kcalloc(count, size, flags) calloc(count, size)
#define kzalloc_obj(object) calloc(1, sizeof(object))
#define kzalloc_objs(object, count) calloc(count, sizeof(object))
#define kfree free

#define min(a, b) ({ __auto_type left = (a); __auto_type right = (b); left < right ? left : right; })
#define max(a, b) ({ __auto_type one = (a); __auto_type other = (b); one > other ? one : other; })
#define min_t(type, a, b) min((type)(a), (type)(b))
#define max_t(type, a, b) max((type)(a), (type)(b))
#define clamp(x, low, high) min(max(x, low), high)
#define clamp_t(type, x, low, high) clamp((type)(x), (type)(low), (type)(high))
#define clamp_val(x, low, high) clamp_t(typeof(x), x, low, high)
#define abs(x) llabs(x)
#define div_u64(a, b) ((u64)(a) / (u32)(b))
#define div64_u64(a, b) ((u64)(a) / (u64)(b))
#define div_s64(a, b) ((s64)(a) / (s32)(b))
#define div64_s64(a, b) ((s64)(a) / (s64)(b))
#define do_div(a, b) ((a) /= (u32)(b))
#define DIV_ROUND_UP(a, b) ((a) / (b) + ((a) % (b) != 0))
#define DIV_ROUND_CLOSEST_ULL(a, b) (((u64)(a) + (b) / 2) / (b))
#define container_of(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))

/* A CPU mask is a pointer to its bits. */
struct cpumask { unsigned bits; };
#define cpumask_test_cpu(cpu, mask) ((mask)->bits >> (cpu) & 1)
#define cpumask_first(mask) __builtin_ctz((mask)->bits)
#define cpumask_weight(mask) __builtin_popcount((mask)->bits)
#define for_each_cpu(cpu, mask) for (cpu = 0; cpu < MAX_CPUS; cpu++) if (cpumask_test_cpu(cpu, mask))
#define DEFINE_PER_CPU(type, name) type name[MAX_CPUS]
#define per_cpu(name, cpu) name[cpu]
#define per_cpu_ptr(name, cpu) (&(*(name))[cpu])
#define this_cpu_ptr(name) per_cpu_ptr(name, 0)

struct mutex {};
struct list_head { struct list_head *next, *prev; };

static long tick_ns;
#define TICK_NSEC tick_ns

static char *unread;
static bool has_answered;
static long decisions;

static s64 next(void) { return strtoll(unread, &unread, 10); }

static void answer(s64 value)
{
	printf(has_answered ? " %lld" : "%lld", value);
	has_answered = true;
}

/* Command 0 starts a new scenario. */
static void obey(int command);

int main(void)
{
	static char line[1 << 14];

	while ((unread = fgets(line, sizeof(line), stdin))) {
		has_answered = false;
		obey(next());
		putchar('\n');
	}
	printf("%ld", decisions);
	return 0;
}
