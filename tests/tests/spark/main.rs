//! Keys in Spark: the checks that the other engines pass, and a job on two executors.

#[path = "../databases/agreement.rs"]
mod agreement;
#[path = "../databases/engine.rs"]
mod engine;
#[path = "../databases/filters.rs"]
mod filters;
#[path = "../databases/hazards.rs"]
mod hazards;
#[path = "../databases/raw.rs"]
mod raw;
#[path = "../databases/schemas.rs"]
mod schemas;
#[path = "../databases/sources.rs"]
mod sources;
#[path = "../databases/times.rs"]
mod times;

mod files;

use engine::{Engine, Python};
use rnck::sql::Dialect;

/// Spark takes long to start, so one session does them all.
fn check_expressions(ansi: bool) {
    let spark = &mut Python::start(Dialect::Spark);
    spark.run(&format!("SET spark.sql.ansi.enabled = {ansi}"));
    agreement::sql_and_rust_agree_at_44_bits(spark);
    agreement::sql_and_rust_agree_at_64_bits(spark);
    agreement::sql_and_rust_agree_on_fields_that_fill_the_word(spark);
    agreement::sql_and_rust_agree_on_options_nesting_and_dates(spark);
    agreement::sql_and_rust_agree_on_enums_with_data(spark);
    agreement::sql_and_rust_agree_on_timestamps_and_keys_as_fields(spark);
    agreement::sql_and_rust_agree_on_the_cast_form(spark);
    agreement::sql_and_rust_agree_on_a_long_dictionary(spark);
    agreement::names_and_entries_stay_text(spark);
    agreement::fields_come_out_of_keys_that_sql_cannot_compute(spark);
    hazards::a_value_outside_its_domain_gives_null(spark);
    hazards::a_fraction_or_a_rounded_bound_gives_null(spark);
    hazards::no_collation_makes_other_text_match(spark);
    hazards::a_number_that_is_no_key_gives_null_fields(spark);
    hazards::a_missing_column_or_a_time_of_day_gives_no_key(spark);
    hazards::a_column_that_has_changed_its_text_gives_no_key(spark);
    hazards::a_column_of_another_type_serves_where_it_changes_no_name(spark);
    sources::a_table_qualifies_columns_in_a_join(spark);
    sources::an_expression_gives_a_field_and_is_checked_as_a_column_is(spark);
    sources::a_column_of_parent_keys_gives_a_key_field(spark);
    raw::sql_and_rust_agree_on_raw_fields(spark);
    raw::a_value_or_a_code_outside_a_raw_field_gives_null(spark);
    // A condition has nothing that could fail quietly, so the strict mode tells all.
    if ansi {
        filters::conditions_select_the_matches_at_44_bits(spark);
        filters::conditions_select_the_matches_at_64_bits(spark);
        filters::conditions_serve_floats_codecs_and_nested_fields(spark);
        filters::conditions_select_all_or_nothing(spark);
        filters::conditions_take_lists_of_thousands(spark);
        filters::conditions_take_typed_filters(spark);
        filters::a_condition_takes_a_table_and_stands_as_one_operand(spark);
        raw::conditions_select_the_matches_of_raw_fields_and_elements(spark);
    }
    times::the_manuals_conversions_give_ticks_and_times(spark);
    times::a_column_of_times_is_never_taken_for_ticks(spark);
}

#[test]
#[ignore = "needs Python and Java"]
fn sql_gives_the_keys_and_fields_of_rust_or_null_in_ansi_mode() {
    check_expressions(true);
}

#[test]
#[ignore = "needs Python and Java"]
fn sql_gives_the_keys_and_fields_of_rust_or_null_without_ansi_mode() {
    check_expressions(false);
}
