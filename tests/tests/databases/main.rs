//! Keys in SQLite, PostgreSQL and DuckDB. Spark has a target of its own.

mod agreement;
mod binding;
mod connection;
mod definitions;
mod dictionaries;
mod engine;
mod existing;
mod filters;
mod hazards;
mod joins;
mod plans;
mod raw;
mod recipes;
mod refusals;
mod schemas;
mod sources;
mod times;

/// Makes a test of each check for each engine.
macro_rules! on_each_engine {
    ($($module:ident::$check:ident,)*) => {
        on_each_engine!(@ sqlite, [], crate::connection::sqlite(), $($module::$check,)*);
        on_each_engine!(@ postgres, ["needs PostgreSQL"], crate::connection::postgres(), $($module::$check,)*);
        on_each_engine!(@ duckdb, ["needs Python"], crate::engine::Python::start(rnck::sql::Dialect::DuckDb), $($module::$check,)*);
    };
    (@ $name:ident, $needs:tt, $engine:expr, $($module:ident::$check:ident,)*) => {
        mod $name {
            $(on_each_engine!(@test $needs, $engine, $module::$check);)*
        }
    };
    (@test [$($needs:literal)?], $engine:expr, $module:ident::$check:ident) => {
        #[test]
        $(#[ignore = $needs])?
        fn $check() {
            crate::$module::$check(&mut $engine);
        }
    };
}

on_each_engine! {
    agreement::sql_and_rust_agree_at_44_bits,
    agreement::sql_and_rust_agree_at_64_bits,
    agreement::sql_and_rust_agree_on_fields_that_fill_the_word,
    agreement::sql_and_rust_agree_on_options_nesting_and_dates,
    agreement::sql_and_rust_agree_on_enums_with_data,
    agreement::sql_and_rust_agree_on_timestamps_and_keys_as_fields,
    agreement::sql_and_rust_agree_on_the_cast_form,
    agreement::sql_and_rust_agree_on_a_long_dictionary,
    agreement::names_and_entries_stay_text,
    agreement::fields_come_out_of_keys_that_sql_cannot_compute,
    hazards::a_value_outside_its_domain_gives_null,
    hazards::a_fraction_or_a_rounded_bound_gives_null,
    hazards::no_collation_makes_other_text_match,
    hazards::a_number_that_is_no_key_gives_null_fields,
    hazards::a_missing_column_or_a_time_of_day_gives_no_key,
    hazards::a_column_that_has_changed_its_text_gives_no_key,
    hazards::a_column_of_another_type_serves_where_it_changes_no_name,
    sources::a_table_qualifies_columns_in_a_join,
    sources::an_expression_gives_a_field_and_is_checked_as_a_column_is,
    sources::a_column_of_parent_keys_gives_a_key_field,
    times::the_manuals_conversions_give_ticks_and_times,
    times::a_column_of_times_is_never_taken_for_ticks,
    filters::conditions_select_the_matches_at_44_bits,
    filters::conditions_select_the_matches_at_64_bits,
    filters::conditions_serve_floats_codecs_and_nested_fields,
    filters::conditions_select_all_or_nothing,
    filters::conditions_take_lists_of_thousands,
    filters::conditions_take_typed_filters,
    filters::a_condition_takes_a_table_and_stands_as_one_operand,
    raw::sql_and_rust_agree_on_raw_fields,
    raw::a_value_or_a_code_outside_a_raw_field_gives_null,
    raw::conditions_select_the_matches_of_raw_fields_and_elements,
    definitions::a_key_column_can_be_backfilled_or_generated,
    definitions::a_view_shows_the_fields,
}
