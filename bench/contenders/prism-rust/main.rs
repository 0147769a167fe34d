// Times the Rust output, as harness/render-loop.js times a JavaScript renderer.
mod templates;

use std::{collections::HashMap, env, fs, io, time::Instant};
use templates::list_prism::{render_list_component, Item, ListData};

/// Reads only the JSON that the harness writes: flat objects, in which a backslash escapes just a quote or itself.
fn read_stories(json: &str) -> Vec<Item> {
    let (mut stories, mut fields) = (Vec::new(), HashMap::new());
    let (mut key, mut token, mut is_quoted) = (String::new(), String::new(), false);
    let mut characters = json.split_once('[').expect("a list of stories").1.chars();
    while let Some(character) = characters.next() {
        match character {
            '\\' => token.extend(characters.next()),
            '"' => is_quoted = !is_quoted,
            _ if is_quoted || character.is_ascii_digit() => token.push(character),
            ':' => key = std::mem::take(&mut token),
            ',' | '}' if !key.is_empty() => {
                fields.insert(std::mem::take(&mut key), std::mem::take(&mut token));
                if character == '}' {
                    stories.push(story(std::mem::take(&mut fields)));
                }
            }
            _ => {}
        }
    }
    stories
}

fn story(fields: HashMap<String, String>) -> Item {
    let number = |name: &str| fields[name].parse().expect("a number");
    Item {
        id: number("id"),
        title: fields["title"].clone(),
        url: fields.get("url").cloned(),
        by: fields["by"].clone(),
        score: number("score"),
        descendants: number("descendants"),
        time: number("time"),
    }
}

fn main() -> io::Result<()> {
    let paths: Vec<String> = env::args().skip(1).collect();
    let data = ListData { stories: read_stories(&fs::read_to_string(&paths[0])?) };
    let html = render_list_component(&data);
    fs::write(&paths[1], &html)?;
    println!("ready");
    for line in io::stdin().lines() {
        let start = Instant::now();
        for _ in 0..line?.parse::<u32>().expect("a count") {
            assert_eq!(render_list_component(&data).len(), html.len());
        }
        println!("{}", start.elapsed().as_secs_f64() * 1000.0);
    }
    Ok(())
}
