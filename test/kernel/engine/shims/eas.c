/* Wake-up placement on one root domain. */
//@ use runQueues.h
#define CONFIG_64BIT
enum { EM_PERF_DOMAIN_SKIP_INEFFICIENCIES = 1, EM_PERF_STATE_INEFFICIENT = 1 };
struct em_perf_state { unsigned long frequency, performance, cost, flags; };
struct em_perf_table { struct em_perf_state state[32]; };
struct em_perf_domain { struct em_perf_table *em_table; struct em_perf_state *table; struct cpumask cpus[1]; int nr_perf_states, min_perf_state, max_perf_state; unsigned long flags; };
struct perf_domain { struct em_perf_domain *em_pd; struct perf_domain *next; };
struct sched_domain { struct sched_domain *parent; };
static struct sched_domain whole_system, *sd_asym_cpucapacity[1] = { &whole_system };
static struct cpumask all_cpus = { ~0u }, scratch_cpus;
static struct root_domain root;
static int cpu_count;

#define this_rq() (&queues[0])
#define this_cpu_cpumask_var_ptr(name) (&scratch_cpus)
#define cpu_online_mask (&all_cpus)
#define sched_domain_span(domain) (&all_cpus)
#define perf_domain_span(domain) (domain)->em_pd->cpus
#define to_cpumask(mask) (mask)
#define cpumask_and(result, a, b) ((result)->bits = (a)->bits & (b)->bits)
#define cpumask_empty(mask) ((mask)->bits == 0)
#define arch_scale_thermal_pressure(cpu) queues[cpu].pressure
#define get_actual_cpu_capacity(cpu) (queues[cpu].capacity - queues[cpu].pressure)
#define capacity_of(cpu) (unsigned long)max((long)(get_actual_cpu_capacity(cpu) - queues[cpu].rt_util), 1L)
#define arch_scale_freq_ref(cpu) pd->table[pd->nr_perf_states - 1].frequency
#define sched_energy_enabled() true
#define sync_entity_load_avg NOTHING
#define trace_sched_compute_energy_tp NOTHING

//@ maybe include/linux/energy_model.h em_estimate_energy
//@ take include/linux/energy_model.h em_pd_get_efficient_state em_cpu_energy
//@ maybe kernel/sched/cpufreq_schedutil.c sugov_effective_cpu_perf
//@ maybe kernel/sched/fair.c cpu_util_next
//@ take kernel/sched/fair.c fits_capacity util_fits_cpu cpu_overutilized energy_env eenv_task_busy_time
//@ take kernel/sched/fair.c eenv_pd_busy_time eenv_pd_max_util compute_energy

/* Placement estimates a domain without the task, which it calls CPU -1, and then with it on each candidate. */
static unsigned long energy_without, added_energy[MAX_CPUS];
static bool has_estimated;

static unsigned long overheard(int cpu, unsigned long energy)
{
	has_estimated = true;
	if (cpu < 0)
		energy_without = energy;
	else
		added_energy[cpu] = energy - energy_without;
	return energy;
}

#define compute_energy(env, domain, cpus, task, cpu) overheard(cpu, compute_energy(env, domain, cpus, task, cpu))
//@ take kernel/sched/fair.c find_energy_efficient_cpu

/* The kernel puts each new domain at the head of its list. */
static void read_domain(void)
{
	struct perf_domain *domain = calloc(1, sizeof(*domain));
	struct em_perf_domain *model = calloc(1, sizeof(*model));
	int cpus = next();
	unsigned long capacity = next(), pressure = next();

	for (; cpus > 0; cpus--, cpu_count++) {
		queues[cpu_count] = (struct rq){ .rd = &root, .capacity = capacity, .pressure = pressure };
		model->cpus->bits |= 1 << cpu_count;
	}
	model->em_table = calloc(1, sizeof(*model->em_table));
	model->table = model->em_table->state;
	model->nr_perf_states = next();
	model->max_perf_state = model->nr_perf_states - 1;
	for (int i = 0; i < model->nr_perf_states; i++) {
		model->table[i].frequency = next();
		model->table[i].performance = next();
		model->table[i].cost = next();
		model->flags |= model->table[i].flags = next();
	}
	*domain = (struct perf_domain){ model, root.pd };
	root.pd = domain;
}

static void obey(int command)
{
	struct task_struct task = {};
	int overutilised = 0;

	if (command == 0) {
		root.pd = NULL;
		cpu_count = 0;
		sched_uclamp_used = next();
		for (int domains = next(); domains > 0; domains--)
			read_domain();
		return;
	}
	task.cpu = next();
	task.cpus_ptr->bits = next();
	read_averages(&task.se.avg);
	task.uclamp[UCLAMP_MIN] = next();
	task.uclamp[UCLAMP_MAX] = next();
	for (int cpu = 0; cpu < cpu_count; cpu++) {
		read_load(&queues[cpu]);
		overutilised += cpu_overutilized(cpu);
	}
	has_estimated = false;
	int destination = find_energy_efficient_cpu(&task, task.cpu);

	decisions += has_estimated;
	answer(destination);
	answer(destination == task.cpu ? 0 : added_energy[destination]);
	answer(overutilised);
}
