/* Later kernels keep a zone's trips on sorted rings. */
#define LIST_HEAD(name) struct list_head name = { &name, &name }
#define INIT_LIST_HEAD(head) ((head)->next = (head)->prev = (head))
#define list_empty(head) ((head)->next == (head))
#define list_first_entry(head, type, member) container_of((head)->next, type, member)
#define list_last_entry(head, type, member) container_of((head)->prev, type, member)
#define around(item, head, member, way) \
	for (struct list_head *at = (head)->way, *then = at->way; \
	     at != (head) && (item = container_of(at, typeof(*item), member)); at = then, then = at->way)
#define list_for_each_entry_reverse(item, head, member) around(item, head, member, prev)
#define list_for_each_entry_safe(item, spare, head, member) around(item, head, member, next)
#define list_for_each_entry_safe_reverse(item, spare, head, member) around(item, head, member, prev)
#define list_move(item, head) (list_del(item), list_add(item, head))
#define thermal_notify_tz_trip_up NOTHING
#define thermal_notify_tz_trip_down NOTHING
#define thermal_debug_tz_trip_up NOTHING
#define thermal_debug_tz_trip_down NOTHING
#define thermal_governor_trip_crossed NOTHING

static void join(struct list_head *first, struct list_head *second) { first->next = second, second->prev = first; }
static void list_del(struct list_head *item) { join(item->prev, item->next); }
static void list_add(struct list_head *item, struct list_head *head) { join(item, head->next), join(head, item); }

//@ maybe drivers/thermal/thermal_core.c move_trip_to_sorted_list move_to_trips_high move_to_trips_reached
//@ maybe drivers/thermal/thermal_core.c thermal_trip_crossed thermal_zone_handle_trips

static void sort_trips(void)
{
	INIT_LIST_HEAD(&zone.trips_high);
	INIT_LIST_HEAD(&zone.trips_reached);
	for (int i = 0; i < zone.num_trips; i++) {
		INIT_LIST_HEAD(&zone.trips[i].list_node);
		move_to_trips_high(&zone, &zone.trips[i]);
	}
}
