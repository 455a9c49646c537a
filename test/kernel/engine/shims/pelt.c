/* One run queue and three tasks. */
//@ take include/linux/sched.h UTIL_AVG_UNCHANGED
struct util_est { unsigned int enqueued, ewma; };
struct sched_avg {
	u64 last_update_time, load_sum, runnable_sum;
	u32 util_sum, period_contrib;
	unsigned long load_avg, runnable_avg, util_avg;
#if SERIES < 608
	struct util_est util_est;
#else
	unsigned int util_est;
#endif
};
struct sched_entity { struct sched_avg avg; int on_rq; };
struct task_struct { struct sched_entity se; };
struct cfs_rq {
	struct sched_avg avg;
	struct { unsigned long weight; } load;
	unsigned int h_nr_running, h_nr_runnable, h_nr_queued, h_nr_delayed;
	struct sched_entity *curr, *h_curr;
};
static struct rq {
	struct cfs_rq cfs;
	struct sched_avg avg_rt, avg_dl;
	u64 clock, clock_pelt, lost_idle_time;
	bool curr;
} queue;
static struct task_struct tasks[3];
static unsigned long capacity, frequency_scale;

#define mul_u64_u32_shr(a, b, shift) (u64)((unsigned __int128)(a) * (b) >> (shift))
#define __signed_scalar_typeof(x) typeof(_Generic((x), unsigned int: 0, default: 0LL))
#define se_weight(se) 1024
#define se_runnable(se) (se)->on_rq
#define scale_load_down(weight) (weight)
#define is_idle_task(is_busy) !(is_busy)
#define rq_clock_task(rq) (rq)->clock
#define arch_scale_cpu_capacity(cpu) capacity
#define capacity_orig_of(cpu) capacity
#define arch_scale_freq_capacity(cpu) frequency_scale
#define u64_u32_store NOTHING
#define lockdep_assert_rq_held NOTHING
#define assert_clock_updated NOTHING
#define enqueue_load_avg NOTHING
#define dequeue_load_avg NOTHING
#define add_tg_cfs_propagate NOTHING
#define cfs_rq_util_change NOTHING
#define trace_pelt_se_tp(task) decisions++
#define trace_pelt_cfs_tp NOTHING
#define trace_sched_util_est_se_tp NOTHING

//@ all kernel/sched/sched-pelt.h
//@ take include/linux/sched.h UTIL_EST_WEIGHT_SHIFT
//@ take kernel/sched/sched.h cap_scale
//@ take kernel/sched/pelt.h PELT_MIN_DIVIDER get_pelt_divider cfs_se_util_change rq_clock_pelt
//@ take kernel/sched/pelt.h _update_idle_rq_clock_pelt update_rq_clock_pelt update_idle_rq_clock_pelt
//@ upto kernel/sched/pelt.c update_rt_rq_load_avg
//@ maybe kernel/sched/fair.c within_margin task_runnable add_positive sub_positive __update_sa
//@ take kernel/sched/fair.c attach_entity_load_avg detach_entity_load_avg
//@ take kernel/sched/fair.c UTIL_EST_MARGIN task_util _task_util_est util_est_update

static void obey(int command)
{
	struct cfs_rq *cfs = &queue.cfs;

	if (command == 0) {
		memset(&queue, 0, sizeof(queue));
		memset(tasks, 0, sizeof(tasks));
		capacity = next();
		return;
	}
	struct task_struct *task = &tasks[next()];

	if (command == 1) {
		s64 elapsed_ns = next();

		frequency_scale = next();
		cfs->load.weight = cfs->h_nr_running = cfs->h_nr_runnable = cfs->h_nr_queued = next();
		task->se.on_rq = next();
		queue.curr = next();
		cfs->curr = cfs->h_curr = queue.curr ? &task->se : NULL;
		queue.clock += elapsed_ns;
		update_rq_clock_pelt(&queue, elapsed_ns);
		answer(__update_load_avg_se(rq_clock_pelt(&queue), cfs, &task->se));
		answer(__update_load_avg_cfs_rq(rq_clock_pelt(&queue), cfs));
	} else if (command == 2) {
#if SERIES < 703
		util_est_update(cfs, task, true);
#else
		util_est_update(&task->se);
#endif
		update_idle_rq_clock_pelt(&queue);
		answer(_task_util_est(task));
	} else {
		detach_entity_load_avg(cfs, &task->se);
		attach_entity_load_avg(cfs, &task->se);
	}
	answer(task->se.avg.util_avg);
	answer(task->se.avg.runnable_avg);
	answer(cfs->avg.util_avg);
	answer(cfs->avg.runnable_avg);
}
