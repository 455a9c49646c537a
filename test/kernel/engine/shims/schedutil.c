//@ use policy.h
//@ use runQueues.h
typedef struct {} raw_spinlock_t;
struct kthread_work {};
struct kthread_worker {};

#define arch_scale_freq_invariant() true
#define arch_scale_freq_ref(cpu) 0
#define scx_cpuperf_target(cpu) 0
#define scx_switched_all() false
#define tick_nohz_get_idle_calls_cpu(cpu) queues[cpu].idle_calls
#define cpufreq_driver_fast_switch NOTHING
#define cpufreq_driver_adjust_perf NOTHING
#define raw_spin_lock_irqsave NOTHING
#define raw_spin_unlock_irqrestore NOTHING

/* An update that the rate limit turns away never gets this far. */
#define map_util_freq(...) (decisions++, map_util_freq(__VA_ARGS__))

//@ take kernel/sched/sched.h uclamp_rq_is_capped
//@ upto kernel/sched/cpufreq_schedutil.c sugov_irq_work
//@ take kernel/sched/cpufreq_schedutil.c sugov_limits

static void obey(int command)
{
	static struct cpufreq_governor governor = { .limits = sugov_limits };
	static struct sugov_tunables tunables;
	static struct sugov_policy state;

	if (command == 0) {
		read_policy(&governor);
		unsigned long capacity = next();

		sched_uclamp_used = next();
		tunables.rate_limit_us = cpufreq_policy_transition_delay_us(&policy);
		read_tunable(&tunables.rate_limit_us);
		state = (struct sugov_policy){ .policy = &policy, .tunables = &tunables };
		policy.governor_data = &state;
		state.freq_update_delay_ns = tunables.rate_limit_us * NSEC_PER_USEC;
		for (int cpu = 0; cpu < MAX_CPUS; cpu++) {
			queues[cpu] = (struct rq){ .capacity = capacity, .uclamp[UCLAMP_MAX] = 1024 };
			sugov_cpu[cpu] = (struct sugov_cpu){ .cpu = cpu, .sg_policy = &state };
		}
		sugov_limits(&policy);
		return;
	}
	if (command == 1) {
		int cpu = next();
		u64 now_ns = next();
		unsigned int flags = next();

		queues[cpu].idle_calls += next();
		read_load(&queues[cpu]);
		(policy.cpus->bits > 1 ? sugov_update_shared : sugov_update_single_freq)(&sugov_cpu[cpu].update_util, now_ns, flags);
		if (state.work_in_progress)
			sugov_work(&state.work);
	} else {
		read_limits();
	}
	answer(policy.cur);
}
