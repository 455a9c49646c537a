/* Run queues whose signals are given, with no interrupts and no deadline tasks. */
//@ take include/linux/sched.h UTIL_AVG_UNCHANGED
enum { UCLAMP_MIN, UCLAMP_MAX };
enum cpu_util_type { FREQUENCY_UTIL, ENERGY_UTIL };
struct util_est { unsigned int enqueued, ewma; };
struct sched_avg {
	unsigned long util_avg, runnable_avg;
#if SERIES < 608
	struct util_est util_est;
#else
	unsigned int util_est;
#endif
};
struct cfs_rq { struct sched_avg avg; };
struct task_struct { struct { struct sched_avg avg; } se; struct cpumask cpus_ptr[1]; unsigned long uclamp[2]; int cpu; };
struct root_domain { struct perf_domain *pd; bool overutilized; };
static struct rq {
	struct cfs_rq cfs;
	struct { unsigned int value; } uclamp[2];
	struct root_domain *rd;
	unsigned long capacity, pressure, rt_util, idle_calls;
	bool rt, is_empty;
} queues[MAX_CPUS];
static bool sched_uclamp_used;

#define current NULL
#define cpu_rq(cpu) (&queues[cpu])
#define cpu_of(rq) ((rq) - queues)
#define task_cpu(task) (task)->cpu
#define task_on_rq_queued(task) false
#define arch_scale_cpu_capacity(cpu) queues[cpu].capacity
#define capacity_orig_of(cpu) queues[cpu].capacity
#define static_branch_likely(key) *(key)
#define uclamp_is_used() sched_uclamp_used
#define uclamp_rq_get(rq, id) (unsigned long)(rq)->uclamp[id].value
#define uclamp_rq_is_idle(rq) (rq)->is_empty
#define uclamp_eff_value(task, id) (task)->uclamp[id]
#define rt_rq_is_runnable(rt) *(rt)
#define cpu_util_rt(rq) (rq)->rt_util
#define cpu_util_dl(rq) 0UL
#define cpu_util_irq(rq) 0UL
#define cpu_bw_dl(rq) 0UL
#define scale_irq_capacity(util, irq, max) (util)

//@ take include/linux/sched/cpufreq.h map_util_freq map_util_perf
//@ take kernel/sched/fair.c lsub_positive task_util _task_util_est task_util_est
//@ maybe kernel/sched/fair.c cpu_util cpu_util_cfs cpu_util_cfs_boost effective_cpu_util
//@ maybe kernel/sched/sched.h cpu_util_cfs uclamp_rq_util_with
//@ maybe kernel/sched/core.c effective_cpu_util

static void read_averages(struct sched_avg *averages)
{
	averages->util_avg = next();
	averages->runnable_avg = next();
	*(unsigned int *)&averages->util_est = next();
}

static void read_load(struct rq *queue)
{
	read_averages(&queue->cfs.avg);
	queue->rt_util = next();
	queue->rt = next();
	queue->is_empty = next();
	queue->uclamp[UCLAMP_MIN].value = next();
	queue->uclamp[UCLAMP_MAX].value = next();
}
