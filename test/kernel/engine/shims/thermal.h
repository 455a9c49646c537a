/* One zone whose temperatures are given, cooled by cpufreq policies whose loads are given. */
//@ take drivers/thermal/thermal_core.h THERMAL_NO_TARGET
//@ take include/linux/thermal.h THERMAL_TEMP_INVALID
#define THERMAL_TEMP_INIT INT_MIN
#define MICROWATT_PER_MILLIWATT 1000L
enum thermal_trip_type { THERMAL_TRIP_ACTIVE, THERMAL_TRIP_PASSIVE, THERMAL_TRIP_HOT, THERMAL_TRIP_CRITICAL };
enum thermal_trend { THERMAL_TREND_STABLE, THERMAL_TREND_RAISING, THERMAL_TREND_DROPPING };
enum thermal_notify_event { THERMAL_TZ_BIND_CDEV, THERMAL_TZ_UNBIND_CDEV, THERMAL_INSTANCE_WEIGHT_CHANGED };

#define list_for_each_entry(item, head, member) \
	for (struct list_head *link = (head)->next; link && (item = container_of(link, typeof(*item), member)); link = link->next)
static void append(struct list_head *list, struct list_head *item)
{
	while (list->next)
		list = list->next;
	list->next = item;
}

struct em_perf_state { unsigned long frequency, power; };
struct em_perf_domain { struct em_perf_state table[32]; };
struct cpufreq_policy { struct cpumask cpus[1], related_cpus[1]; int cpu; };
struct cpufreq_cooling_device { struct em_perf_domain *em; struct cpufreq_policy *policy; unsigned int max_level; u32 last_load; };
struct cooling_ops { int (*get_cur_state)(), (*get_requested_power)(), (*state2power)(), (*power2state)(); };
struct thermal_cooling_device { struct cooling_ops *ops; void *devdata; struct list_head thermal_instances; unsigned long state; bool updated; };
struct thermal_trip { int temperature, hysteresis; enum thermal_trip_type type; };
struct thermal_trip_desc { struct thermal_trip trip; struct list_head thermal_instances, list_node; int threshold, notify_temp; };
struct thermal_instance {
	struct thermal_cooling_device *cdev;
	struct list_head trip_node, tz_node, cdev_node;
	unsigned long lower, upper, target;
	unsigned int weight;
#if SERIES < 606
	int trip;
#else
	struct thermal_trip *trip;
#endif
	bool initialized;
};
struct thermal_zone_params { u32 sustainable_power; s32 k_po, k_pu, k_i, k_d, integral_cutoff; };
struct zone_ops { int (*get_trend)(), (*get_trip_temp)(), (*get_trip_type)(); };
static struct thermal_zone_device {
	struct list_head thermal_instances, trips_high, trips_reached;
	struct thermal_zone_params *tzp;
	void *governor_data;
	int num_trips, temperature, last_temperature, emul_temperature, passive, passive_delay_jiffies;
#if SERIES < 610
	struct thermal_trip *trips;
	struct zone_ops *ops;
#else
	struct thermal_trip_desc trips[8];
	struct zone_ops ops;
#endif
} zone;
struct thermal_governor { char *name; int (*bind_to_tz)(), (*throttle)(); void (*unbind_from_tz)(), (*manage)(), (*update_tz)(); };
static struct thermal_governor *governor;
#if SERIES < 610
#define trip_at(index) (&zone.trips[index])
#define bindings_at(index) (&(struct list_head){})
#else
#define trip_at(index) (&zone.trips[index].trip)
#define bindings_at(index) (&zone.trips[index].thermal_instances)
#endif

static struct cooler {
	struct thermal_cooling_device device;
	struct cpufreq_cooling_device cpufreq;
	struct cpufreq_policy policy;
	struct em_perf_domain model;
	unsigned long frequency;
} coolers[4];
static int cooler_count;
static u32 loads[MAX_CPUS];

#define THERMAL_GOVERNOR_DECLARE(declared) static struct thermal_governor *governor = &declared
#define for_each_trip_desc(tz, td) for (td = (tz)->trips; td < (tz)->trips + (tz)->num_trips; td++)
#define trip_to_trip_desc(trip) ((struct thermal_trip_desc *)(trip))
#define thermal_zone_trip_id(...) 0
#define thermal_cdev_set_cur_state(cdev, value) ((cdev)->state = (value))
#define cdev_is_power_actor(cdev) ((cdev)->ops->power2state != NULL)
#define jiffies_to_msecs(ms) (ms)
#define em_perf_state_from_pd(model) (model)->table
#define cpufreq_quick_get(cpu) coolers[(cpu) / 4].frequency
#define cpu_online(cpu) true
#define get_load(device, cpu, index) loads[cpu]
#define __thermal_zone_get_trip(tz, index, copy) ((index) < 0 ? -EINVAL : (*(copy) = *trip_at(index), 0))
#define handle_critical_trips NOTHING
#define trace_cdev_update NOTHING
#define trace_thermal_zone_trip NOTHING
#define trace_thermal_power_actor NOTHING
#define trace_thermal_power_allocator(...) decisions++
#define trace_thermal_power_allocator_pid NOTHING
#define trace_thermal_power_cpu_get_power_simple NOTHING
#define trace_thermal_power_cpu_limit NOTHING

//@ take drivers/thermal/thermal_helpers.c get_tz_trend __thermal_cdev_update thermal_cdev_update
//@ maybe drivers/thermal/thermal_helpers.c thermal_cdev_update_nocheck
#if SERIES >= 613
//@ use tripLists.h
#elif SERIES >= 610
#define list_add NOTHING
#define list_add_tail NOTHING
//@ maybe drivers/thermal/thermal_core.c handle_thermal_trip
#endif
//@ take drivers/thermal/cpufreq_cooling.c get_level cpu_freq_to_power cpu_power_to_freq get_dynamic_power
//@ take drivers/thermal/cpufreq_cooling.c cpufreq_get_requested_power cpufreq_state2power cpufreq_power2state

static int get_state(struct thermal_cooling_device *device, unsigned long *state) { return *state = device->state, 0; }
static int get_trip_type(struct thermal_zone_device *tz, int trip, enum thermal_trip_type *type) { return *type = trip_at(trip)->type, 0; }
static int get_trip_temp(struct thermal_zone_device *tz, int trip, int *temperature)
{
	return trip < 0 ? -EINVAL : (*temperature = trip_at(trip)->temperature, 0);
}

static void read_cooler(struct cooler *cooler)
{
	static struct cooling_ops plain = { get_state };
	static struct cooling_ops actor = { get_state, cpufreq_get_requested_power, cpufreq_state2power, cpufreq_power2state };

	*cooler = (struct cooler){ .device.devdata = &cooler->cpufreq, .cpufreq = { &cooler->model, &cooler->policy } };
	cooler->policy.cpu = 4 * (cooler - coolers);
	cooler->policy.cpus->bits = cooler->policy.related_cpus->bits = ((1 << next()) - 1) << cooler->policy.cpu;
	cooler->device.ops = next() ? &actor : &plain;
	cooler->cpufreq.max_level = next() - 1;
	for (int i = 0; i <= cooler->cpufreq.max_level; i++) {
		cooler->model.table[i].frequency = next();
		cooler->model.table[i].power = next();
	}
}

static void read_trip(int index)
{
	struct thermal_trip *trip = trip_at(index);

	trip->type = next();
	trip->temperature = next();
	trip->hysteresis = next();
#if SERIES >= 610
	zone.trips[index].threshold = INT_MAX;
#endif
	for (int count = next(); count > 0; count--) {
		struct thermal_instance *instance = calloc(1, sizeof(*instance));

		instance->cdev = &coolers[next()].device;
		instance->lower = next();
		instance->upper = next();
		instance->weight = next();
		instance->trip = SERIES < 606 ? index : (long)trip;
		instance->target = THERMAL_NO_TARGET;
		append(bindings_at(index), &instance->trip_node);
		append(&zone.thermal_instances, &instance->tz_node);
		append(&instance->cdev->thermal_instances, &instance->cdev_node);
	}
}

/* As at boot, the governor meets the zone before any cooling device is bound. */
static void read_zone(void)
{
	static struct zone_ops ops = { NULL, get_trip_temp, get_trip_type };
	static struct thermal_zone_params parameters;
	struct thermal_zone_device bound;

	memset(&parameters, 0, sizeof(parameters));
	zone = (struct thermal_zone_device){ .tzp = &parameters, .temperature = SERIES < 610 ? THERMAL_TEMP_INVALID : THERMAL_TEMP_INIT };
#if SERIES < 610
	static struct thermal_trip trips[8];

	zone.trips = trips;
	zone.ops = &ops;
#endif
	parameters.sustainable_power = next();
	parameters.k_d = next();
	parameters.integral_cutoff = next();
	zone.passive_delay_jiffies = next();
	cooler_count = next();
	for (int i = 0; i < cooler_count; i++)
		read_cooler(&coolers[i]);
	zone.num_trips = next();
	for (int i = 0; i < zone.num_trips; i++)
		read_trip(i);
#if SERIES >= 613
	sort_trips();
#endif
	if (!governor->bind_to_tz)
		return;
	bound = zone;
	zone.thermal_instances.next = NULL;
	for (int i = 0; i < zone.num_trips; i++)
		bindings_at(i)->next = NULL;
	governor->bind_to_tz(&zone);
	bound.governor_data = zone.governor_data;
	zone = bound;
	for (int i = 0; i < zone.num_trips; i++)
		if (governor->update_tz && trip_at(i)->type < THERMAL_TRIP_HOT)
			governor->update_tz(&zone, THERMAL_TZ_BIND_CDEV);
}

static void obey(int command)
{
	int cpu;

	if (command == 0)
		return read_zone();
	zone.last_temperature = zone.temperature;
	zone.temperature = next();
	for (int i = 0; i < cooler_count; i++) {
		coolers[i].frequency = next();
		for_each_cpu(cpu, coolers[i].policy.cpus)
			loads[cpu] = next();
	}
#if SERIES < 610
	for (int i = 0; i < zone.num_trips; i++)
		if (trip_at(i)->type < THERMAL_TRIP_HOT)
			governor->throttle(&zone, i);
#elif SERIES < 613
	for (int i = 0; i < zone.num_trips; i++)
		handle_thermal_trip(&zone, &zone.trips[i], NULL, NULL);
	governor->manage(&zone);
#else
	thermal_zone_handle_trips(&zone, governor, &(int){ 0 }, &(int){ 0 });
	governor->manage(&zone);
#endif
	/* power_allocator decides only when it divides a budget, and step_wise at every reading. */
	decisions += !governor->bind_to_tz;
	answer(zone.passive > 0);
	for (int i = 0; i < cooler_count; i++)
		answer(coolers[i].device.state);
}
