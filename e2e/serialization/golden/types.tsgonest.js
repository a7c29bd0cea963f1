function serializeNote(value) {
  return toText(writeNote, value);
}

function serializeShelf(value) {
  return toText(writeShelf, value);
}

function shapeNote() {
  return { required: { text: "string" }, optional: { n: "number", at: "date", more: { rest: shapeNote } } };
}

function encodeNote(value, start) {
  if (!objectLike(value) || value.toJSON) return 0;
  let at = startObject(start);
  for (const key in value) {
    if (!ownsKey.call(value, key)) continue;
    let end = 0;
    switch (key) {
      case "text": end = putString(value[key], put8(at, 7, 1.9492067482072016e-153)); break;
      case "n": end = putNumber(value[key], put8(at, 4, 6.013470595116454e-154)); break;
      case "at": end = putDate(value[key], put8(at, 5, 6.013618015592085e-154)); break;
      case "more": end = putList(value[key], put8(at, 7, 1.9491896509200787e-153), encodeNote, shapeNote); break;
      default: continue;
    }
    at = end ? putComma(end) : putField(shapeNote, value, key, at);
  }
  return endObject(at);
}

function writeNote(value) {
  return putRoot(shapeNote, encodeNote, value);
}

function shapeShelf$1() {
  return { required: {}, indexes: [[shapeNote]] };
}

function shapeCard() {
  return { required: { via: { literals: ["card"] }, "last 4": "string" } };
}

function shapeCash() {
  return { required: { via: { literals: ["cash"] }, "größe": "bigint" } };
}

function shapeShelf() {
  return { required: { notes: shapeShelf$1, latest: { anyOf: [{ elements: ["string", "boolean"], rest: "never" }, "null"] }, paid: { tag: "via", anyOf: [shapeCard, shapeCash] } } };
}

function encodeShelf$1(value, start) {
  if (!objectLike(value) || value.toJSON) return 0;
  let at = startObject(start);
  for (const key of Object.keys(value)) at = putEntry(shapeShelf$1, value, key, at, encodeNote);
  return endObject(at);
}

function shapeShelf$4() {
  return { elements: ["string", "boolean"], rest: "never" };
}

function encodeShelf$4(value, start) {
  return putTuple(value, start, shapeShelf$4, putString, putBoolean);
}

function encodeCard(value, start) {
  if (!objectLike(value) || value.toJSON) return 0;
  let at = startObject(start);
  for (const key in value) {
    if (!ownsKey.call(value, key)) continue;
    let end = 0;
    switch (key) {
      case "via": end = putString(value.via, put8(at, 6, 6.051357235210185e-154)); break;
      case "last 4": end = putString(value["last 4"], put16(at, 9, 6.447276765680256e-144, 6.013470016999103e-154)); break;
      default: continue;
    }
    at = end ? putComma(end) : putField(shapeCard, value, key, at);
  }
  return endObject(at);
}

function encodeCash(value, start) {
  if (!objectLike(value) || value.toJSON) return 0;
  let at = startObject(start);
  for (const key in value) {
    if (!ownsKey.call(value, key)) continue;
    let end = 0;
    switch (key) {
      case "via": end = putString(value.via, put8(at, 6, 6.051357235210185e-154)); break;
      case "größe": at = putEntry(shapeCash, value, key, at, putScalar); continue;
      default: continue;
    }
    at = end ? putComma(end) : putField(shapeCash, value, key, at);
  }
  return endObject(at);
}

function encodeShelf$8(value, start) {
  switch (objectLike(value) ? value.via : null) {
    case "card": return encodeCard(value, start);
    case "cash": return encodeCash(value, start);
  }
  return 0;
}

function encodeShelf(value, start) {
  if (!objectLike(value) || value.toJSON) return 0;
  let at = startObject(start);
  for (const key in value) {
    if (!ownsKey.call(value, key)) continue;
    let end = 0;
    switch (key) {
      case "notes": end = encodeShelf$1(value.notes, put8(at, 8, 1.1644070897426514e-28)); break;
      case "latest": end = encodeShelf$4(value.latest, put16(at, 9, 1.0481698442981612e-142, 6.013470016999103e-154)); break;
      case "paid": end = encodeShelf$8(value.paid, put8(at, 7, 1.9491884726150307e-153)); break;
      default: continue;
    }
    at = end ? putComma(end) : putField(shapeShelf, value, key, at);
  }
  return endObject(at);
}

function writeShelf(value) {
  return putRoot(shapeShelf, encodeShelf, value);
}

function cutNote(value) {
  return copyDeclared(shapeNote, value);
}

function cutShelf(value) {
  return copyDeclared(shapeShelf, value);
}
