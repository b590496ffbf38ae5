// Signing up and in, and looking after an account.

import type { ComponentChildren } from "preact";
import { changePassword, deleteAccount, signIn, signOut, signUp } from "../api";
import { myName } from "../preferences";
import { profilePath } from "../routes";
import { account } from "../session";
import { Failure } from "../ui/Failure";
import { toast } from "../ui/toast";
import { useRequest } from "../ui/useRequest";
import { Site } from "./Site";

type Fields = (name: string) => string;

export function Account() {
  const name = account.value;
  const enter = (how: typeof signIn) => async (field: Fields) => {
    account.value = (
      await how({ name: field("name").trim(), password: field("password") })
    ).account;
    myName.value = account.value ?? myName.value;
  };
  return (
    <Site title={name ?? "Sign in"}>
      <div class="intro">
        <h1>{name ?? "Your account"}</h1>
        {name ? (
          <Shortcuts name={name} />
        ) : (
          <p class="quiet">
            You need one only to rate levels and to have a profile. It keeps all that you have made
            in this browser.
          </p>
        )}
      </div>
      {name === null && (
        <div class="charts">
          <Form title="Sign in" submit={enter(signIn)}>
            <Field name="name" label="Name" />
            <Field name="password" label="Password" kind="current-password" />
          </Form>
          <Form title="Sign up" submit={enter(signUp)}>
            <Field name="name" label="Name" />
            <Field name="password" label="Password, of 8 characters or more" kind="new-password" />
          </Form>
        </div>
      )}
      {name && (
        <div class="charts">
          <Form
            title="Change the password"
            submit={async (field) => {
              await changePassword({ password: field("password"), new_password: field("new") });
              toast({ text: "The password is changed, and your other browsers are signed out." });
            }}
          >
            <Field name="password" label="Present password" kind="current-password" />
            <Field name="new" label="New password" kind="new-password" />
          </Form>
          <Form
            title="Delete the account"
            danger
            submit={async (field) => {
              await deleteAccount(field("password"));
              account.value = null;
            }}
          >
            <p class="quiet">
              Your levels stay in the archive under your name. Withdraw them first if they should
              go.
            </p>
            <Field name="password" label="Password" kind="current-password" />
          </Form>
        </div>
      )}
    </Site>
  );
}

function Shortcuts({ name }: { name: string }) {
  const { error, run } = useRequest();
  const leave = async () => {
    await signOut();
    account.value = null;
  };
  return (
    <div class="row">
      <a class="button primary" href={profilePath(name)}>
        Your profile
      </a>
      <a class="button" href="/archive/rate">
        Rate levels
      </a>
      <button type="button" class="button" onClick={() => run(leave)}>
        Sign out
      </button>
      <Failure error={error} />
    </div>
  );
}

function Form(props: {
  title: string;
  danger?: boolean;
  submit: (field: Fields) => Promise<void>;
  children: ComponentChildren;
}) {
  const { busy, error, run } = useRequest();
  return (
    <form
      class="chart island"
      aria-label={props.title}
      onSubmit={(event) => {
        event.preventDefault();
        const form = event.currentTarget;
        const data = new FormData(form);
        void run(() => props.submit((name) => String(data.get(name))).then(() => form.reset()));
      }}
    >
      <h2>{props.title}</h2>
      {props.children}
      <Failure error={error} />
      <button
        type="submit"
        class={props.danger ? "button danger" : "button primary"}
        disabled={busy}
      >
        {props.title}
      </button>
    </form>
  );
}

function Field({
  name,
  label,
  kind,
}: {
  name: string;
  label: string;
  kind?: "current-password" | "new-password";
}) {
  return (
    <label class="field">
      {label}
      <input
        required
        name={name}
        {...(kind ? { type: "password", autocomplete: kind } : { autocomplete: "username" })}
      />
    </label>
  );
}
