//! The schema of a tool's arguments, and reading a call by it with errors that say what to mend.

use anyhow::{Result, bail, ensure};
use rmcp::model::JsonObject;
use rmcp::schemars::generate::SchemaSettings;
use rmcp::schemars::transform::RecursiveTransform;
use rmcp::schemars::{JsonSchema, Schema};
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::wording::did_you_mean;

/// In the plain subset of JSON Schema that every model's API takes: no references, unions or formats.
pub fn schema<T: JsonSchema>() -> JsonObject {
    let settings = SchemaSettings::draft2020_12().with(|settings| {
        settings.inline_subschemas = true;
        settings.meta_schema = None;
    });
    let settings = settings.with_transform(RecursiveTransform(simplify));
    let mut root = settings.into_generator().into_root_schema_for::<T>();
    root.remove("title");
    root.remove("description");
    std::mem::take(root.ensure_object())
}

fn simplify(schema: &mut Schema) {
    let Some(schema) = schema.as_object_mut() else {
        return;
    };
    schema.remove("format");
    // An argument that may be left out is `[type, "null"]`.
    if let Some(Value::Array(types)) = schema.get("type") {
        schema.insert("type".into(), types[0].clone());
    }
    if let Some(Value::String(description)) = schema.get_mut("description") {
        *description = description.replace('\n', " ");
    }
    if schema.get("type").is_some_and(|sort| sort == "object") {
        schema
            .entry("properties")
            .or_insert(JsonObject::new().into());
        schema.insert("additionalProperties".into(), false.into());
    }
}

pub fn read<T: JsonSchema + DeserializeOwned>(mut given: JsonObject) -> Result<T> {
    // Some models write null for an argument that they leave out.
    given.retain(|_, value| !value.is_null());
    let given = Value::Object(given);
    check(&given, &schema::<T>().into(), "")?;
    Ok(serde_json::from_value(given)?)
}

/// `path` names the value, such as `changes[2].x`. It is empty for the whole call.
fn check(value: &Value, schema: &Value, path: &str) -> Result<()> {
    let about = |schema: &Value| schema["description"].as_str().unwrap_or("").to_owned();
    let bounds = |least: &str, most: &str| {
        schema[least].as_u64().unwrap_or(0)..=schema[most].as_u64().unwrap_or(u64::MAX)
    };
    let expected = match (schema["type"].as_str().unwrap_or_default(), value) {
        ("object", Value::Object(fields)) => {
            let inner = |name: &str| format!("{path}.{name}").trim_start_matches('.').to_owned();
            let known = schema["properties"].as_object().into_iter().flatten();
            let known = Vec::from_iter(known.map(|(name, _)| name.as_str()));
            for (name, value) in fields {
                ensure!(
                    known.contains(&name.as_str()),
                    "There is no argument `{}`.{} Allowed here: [{}].",
                    inner(name),
                    did_you_mean(name, &known),
                    known.join(", ")
                );
                check(value, &schema["properties"][name], &inner(name))?;
            }
            let required = schema["required"].as_array().into_iter().flatten();
            let mut required = required.filter_map(Value::as_str);
            if let Some(name) = required.find(|&name| !fields.contains_key(name)) {
                let about = about(&schema["properties"][name]);
                bail!("`{}` is missing. {about}", inner(name));
            }
            return Ok(());
        }
        ("array", Value::Array(items)) => {
            return (items.iter().enumerate()).try_for_each(|(at, item)| {
                check(item, &schema["items"], &format!("{path}[{at}]"))
            });
        }
        ("string", Value::String(text)) => {
            let (length, allowed) = (text.chars().count(), bounds("minLength", "maxLength"));
            ensure!(
                allowed.contains(&(length as u64)),
                "`{path}` has {length} characters, and must have {} to {}.",
                allowed.start(),
                allowed.end()
            );
            return Ok(());
        }
        ("boolean", Value::Bool(_)) => return Ok(()),
        ("integer", _) => match bounds("minimum", "maximum") {
            range if value.as_u64().is_some_and(|it| range.contains(&it)) => return Ok(()),
            range if *range.end() == u64::MAX => "a whole number".to_owned(),
            range => format!("a whole number from {} to {}", range.start(), range.end()),
        },
        (sort, _) => format!("a JSON {sort}"),
    };
    let given = String::from_iter(value.to_string().chars().take(60));
    bail!(
        "`{path}` must be {expected}, not {given}. {}",
        about(schema)
    )
}
